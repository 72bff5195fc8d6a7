import { randomUUID } from 'node:crypto';

import { Simulator } from '../simulator';
import { clock } from './clock';
import type { Credential } from './credentialStore';
import { runNode } from './engine';
import { PublishedTrigger } from './publishedTrigger';

const NODE_OF_RESOURCE = {
	product: 'Inventory',
	carton: 'Inventory',
	productStock: 'Inventory',
	cartonStock: 'Inventory',
	shipment: 'Shipments',
	order: 'Shipments',
	pickAndPack: 'Shipments',
	smallParcel: 'Shipments',
	warehouse: 'Locations',
	invoice: 'Invoices',
	notification: 'Notifications',
	recommendation: 'Recommendations',
	organization: 'Account',
};

/** A fresh one for each test in a file that imports this module. */
export let sim: Simulator;

beforeEach(async () => {
	sim = await Simulator.start();
	sim.org.now = () => new Date(clock.now()).toISOString();
});
afterEach(async () => await sim.stop());

export function apiKey(key = sim.key, data = {}): Credential {
	const stored = { apiKey: key, environment: 'custom', baseUrl: sim.url, ...data };
	return { type: 'threePlGuysApi', id: 'key', data: stored };
}

export function oAuth2(scopes?: string[]): Credential {
	const { clientId, clientSecret } = sim.auth.app;
	const oauthTokenData = sim.auth.issueTokens(scopes);
	const data = { environment: 'custom', baseUrl: sim.url, clientId, clientSecret, oauthTokenData };
	return { type: 'threePlGuysOAuth2Api', id: randomUUID(), data };
}

/** Runs an operation named like `product.get`. */
export async function run(name: string, parameters = {}, extras = {}) {
	const [resource, operation] = name.split('.');
	const type = `threePlGuys${NODE_OF_RESOURCE[resource]}`;
	return await runNode(
		type,
		{ resource, operation, ...parameters },
		extras.credential ?? apiKey(),
		extras,
	);
}

/** As `run`, for an operation that must succeed. Gives the records. */
export async function records(name: string, parameters = {}, extras = {}) {
	const { error, json } = await run(name, parameters, extras);
	expect(error?.message).toBeUndefined();
	return json;
}

export async function publish(parameters = {}, credential = apiKey()) {
	const trigger = new PublishedTrigger(parameters, credential);
	expect(await trigger.activate()).toEqual([]);
	return trigger;
}

export async function countRequests(work: () => Promise<unknown>) {
	const before = sim.log.length;
	await work();
	return sim.log.length - before;
}

export const byId = (value) => ({ __rl: true, mode: 'id', value });
export const bySku = (value) => ({ __rl: true, mode: 'sku', value });
export const ids = (list) => list.map(({ id }) => id);
export const writes = () => sim.requests(/^(?!GET)/).map(({ signature }) => signature);
export const sentJson = (pattern: RegExp) =>
	sim.requests(pattern).map(({ bytes }) => JSON.parse(String(bytes)));
export const CONTINUE = { settings: { onError: 'continueRegularOutput' } };
export const RETRY = { settings: { retryOnFail: true, maxTries: 3, waitBetweenTries: 1 } };
