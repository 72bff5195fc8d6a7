import { Agent } from 'node:http';
import { createRequire } from 'node:module';

const axios = createRequire(require.resolve('n8n-core'))('axios');

/** Requests of one test that go as n8n sends them, each on a connection of its own. */
const ON_THEIR_OWN = 4;
/** Under the 5 s after which Node's servers close an idle connection. */
const IDLE_MS = 2000;
/** As axios sets it for each request. Any other value costs system calls each time. */
const KEEP_ALIVE_MS = 60_000;

let pool: Agent;
let interceptor: number;

// Connecting is a third of a request's cost, so the rest of a large test shares connections.
beforeEach(() => {
	let requests = 0;
	pool = new Agent({ keepAlive: true, keepAliveMsecs: KEEP_ALIVE_MS, timeout: IDLE_MS });
	interceptor = axios.interceptors.request.use((config) =>
		++requests > ON_THEIR_OWN ? Object.assign(config, { httpAgent: pool }) : config,
	);
});

afterEach(() => {
	axios.interceptors.request.eject(interceptor);
	pool.destroy();
});
