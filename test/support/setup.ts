import { LoggerProxy } from 'n8n-workflow';

import './connections';
import { clock as mockClock } from './clock';

// The only part of n8n that is replaced: the timer behind its `sleep`.
jest.mock('n8n-workflow', () => {
	const real = jest.requireActual('n8n-workflow');
	const sleep = (ms, signal) =>
		mockClock.isReal ? real.sleep(ms, signal) : mockClock.jump(ms, signal);
	return { ...real, sleep };
});
mockClock.offsetMs = 0;
Date.now = mockClock.now;
jest.setTimeout(60_000);

beforeEach(() => {
	Object.assign(mockClock, { isReal: false, activity: undefined, waits: [] });
	// Even when it is silent, n8n's logger takes a stack for each line.
	LoggerProxy.init({ error() {}, warn() {}, info() {}, debug() {} });
});
// Jest raises it to 100, and n8n reads the stack of every failed request.
Error.stackTraceLimit = 10;
