// Holds the layout that docs/architecture.md draws.

import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';

import { ROOT } from './n8n/commands';

/** From the top. A folder imports only from itself and from those after it. */
const LAYERS = ['node', 'sync', 'shops', 'tables', 'warehouse', 'orders', 'http', 'input', 'base'];

const files = readdirSync(join(ROOT, 'nodes'), { recursive: true, encoding: 'utf8' })
	.filter((name) => name.endsWith('.ts'))
	.map((name) => posix.join('nodes', name.replaceAll('\\', '/')));

function importsOf(from: string) {
	const source = readFileSync(join(ROOT, from), 'utf8');
	return [...source.matchAll(/^(?:import|export)\b([^;'=]*)'([^']+)';$/gm)].map(
		([, names, path]) => ({
			from,
			names,
			to: path.startsWith('.') ? posix.join(from, '..', path) : path,
		}),
	);
}

const imports = files.flatMap(importsOf);
const nodeOf = (path) => /^nodes\/(?!shared\/)(\w+)\//.exec(path)?.[1];
const layerOf = (path) => /^nodes\/shared\/([^/]+)/.exec(path)?.[1];
const where = (isWrong) => imports.filter(isWrong).map(({ from, to }) => `${from} → ${to}`);

test('all shared code is in a known folder', () => {
	const layers = new Set(files.flatMap((file) => layerOf(file) ?? []));
	expect([...layers].sort()).toEqual(LAYERS.toSorted());
});

test('imports run only down the folders', () => {
	const depthOf = (path) => LAYERS.indexOf(layerOf(path));
	const runsUp = ({ from, to }) => to.startsWith('nodes/') && depthOf(to) < depthOf(from);
	expect(where(runsUp)).toEqual([]);
});

test('no node imports another', () => {
	expect(where(({ from, to }) => nodeOf(to) && nodeOf(to) !== nodeOf(from))).toEqual([]);
});

test('Sync and the Shop node import nothing from any one shop', () => {
	const isCommon = (path) => layerOf(path) === 'sync' || nodeOf(path) === 'Shop';
	const isOneShops = (path) => /^nodes\/shared\/shops\/\w+\//.test(path);
	expect(where(({ from, to }) => isCommon(from) && isOneShops(to))).toEqual([]);
});

test("an order's rules know neither HTTP nor n8n's items", () => {
	const isImpure = ({ names, to }) =>
		layerOf(to) === 'http' ||
		(to === 'n8n-workflow' && !/^ type \{ IDataObject \} from $/.test(names));
	expect(where((each) => layerOf(each.from) === 'orders' && isImpure(each))).toEqual([]);
});
