const { mkdtempSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { setFlagsFromString } = require('node:v8');
const { TestEnvironment } = require('jest-environment-node');

// In a run this short, inlining costs the compiler's threads more than it saves.
setFlagsFromString('--no-turbo-inlining');

// n8n reads these once, and writes its encryption key to the folder.
const userFolder = mkdtempSync(join(tmpdir(), 'n8n-3plguys-'));
process.env.N8N_USER_FOLDER = userFolder;
process.env.N8N_LOG_LEVEL = 'silent';
process.on('exit', () => rmSync(userFolder, { recursive: true, force: true }));

// Jest gives a worker half a second to end, and freeing n8n's heap piece by piece can take longer.
// This runs only once nothing is left to do, so a timer or a socket that leaks is still reported.
process.on('beforeExit', () => process.exit());

const original = { console, now: Date.now, exit: process.exit };

/** Tests use the worker's own globals (see runtime.js), so what a file replaces is put back after it. */
module.exports = class Environment extends TestEnvironment {
	global = globalThis;

	handleTestEvent({ name }) {
		// Before jest reads the time, or a file that skipped a week would be said to have taken one.
		if (name === 'run_finish') Date.now = original.now;
	}

	async teardown() {
		Date.now = original.now;
		globalThis.console = original.console;
		process.exit = original.exit;
		await super.teardown();
	}
};
