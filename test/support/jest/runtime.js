const { createRequire, isBuiltin } = require('node:module');
const { isAbsolute, join, relative, sep } = require('node:path');
const JestRuntime = require('jest-runtime').default;

const ROOT = join(__dirname, '../../..');

/** These remember nothing from one test to the next. The nodes themselves do, so they are not here. */
const KEPT =
	/^(nodes\/shared|test\/simulator|test\/shops\/(shopify|wooCommerce)|test\/support\/clock)\b/;

/** Jest asks for it by its path. It parses a file's map for the first stack that has the file. */
const SOURCE_MAP_SUPPORT = createRequire(require.resolve('jest-runner')).resolve(
	'source-map-support',
);

const keptModules = new Map();
const sourceMaps = new Map();

const isPackage = (name) => !name.startsWith('.') && !isAbsolute(name) && !isBuiltin(name);

function pathInProject(from, name) {
	const path = relative(ROOT, join(from, '..', name)).replaceAll(sep, '/');
	return path.replace(/(\/index)?(\.ts)?$/, '');
}

/**
 * Jest would load n8n's 2,000 modules and our own again for each test file, and V8 would optimize
 * them again, which takes longer than the tests. Here most are loaded once for a worker.
 */
module.exports = class Runtime extends JestRuntime {
	requireModule(from, name, options, isRequireActual) {
		const load = () => super.requireModule(from, name, options, isRequireActual);
		if (!name) return from === SOURCE_MAP_SUPPORT ? require(from) : load();
		if (isPackage(name)) return createRequire(from)(name);
		const path = name.startsWith('.') && pathInProject(from, name);
		if (!path || !KEPT.test(path)) return load();
		if (!keptModules.has(path)) keptModules.set(path, load());
		return keptModules.get(path);
	}

	/** Our files run beside those packages, as in n8n, so that both mean the same `Error` or `Date`. */
	createScriptFromCode(source, filename) {
		const script = super.createScriptFromCode(source, filename);
		return { runInContext: () => script.runInThisContext() };
	}

	/** With those of earlier test files, so that a stack gives a kept module's true lines. */
	getSourceMaps() {
		for (const [file, map] of super.getSourceMaps()) sourceMaps.set(file, map);
		return sourceMaps;
	}

	teardown() {
		this.getSourceMaps();
		super.teardown();
	}
};
