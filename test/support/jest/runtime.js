const { createRequire, isBuiltin } = require('node:module');
const { isAbsolute } = require('node:path');
const JestRuntime = require('jest-runtime').default;

const isPackage = (name) => name && !name.startsWith('.') && !isAbsolute(name) && !isBuiltin(name);

/**
 * Jest would load n8n's 2,000 modules again for each test file, which takes longer than the tests.
 * Here Node loads each package once for a worker. Our own files are still fresh in each test file.
 */
module.exports = class Runtime extends JestRuntime {
	requireModule(from, name, options, isRequireActual) {
		return isPackage(name) && !options?.isInternalModule
			? createRequire(from)(name)
			: super.requireModule(from, name, options, isRequireActual);
	}

	/** Our files run beside those packages, as in n8n, so that both mean the same `Error` or `Date`. */
	createScriptFromCode(source, filename) {
		const script = super.createScriptFromCode(source, filename);
		return { runInContext: () => script.runInThisContext() };
	}
};
