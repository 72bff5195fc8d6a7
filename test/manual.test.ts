import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

import { operationsReference, REFERENCE_FILE } from '../scripts/reference/operationsReference';
import { ROOT } from './n8n/commands';
import { publicNames } from './released/publicNames';

const read = (path) => readFileSync(path, 'utf8');

test('the operations reference is up to date (npm run docs:operations)', () => {
	expect(read(REFERENCE_FILE)).toBe(operationsReference());
});

test('the reference has every operation that the nodes offer', () => {
	const offered = publicNames().flatMap(
		(line) => /^\w+\.(\w+)\.operation (\w+)$/.exec(line)?.slice(1).join('.') ?? [],
	);
	const listed = [...read(REFERENCE_FILE).matchAll(/^`(\w+\.\w+)`:/gm)].map(([, name]) => name);
	expect(listed.sort()).toEqual(offered.sort());
});

test('every link between the pages leads somewhere', () => {
	const pages = [
		'README.md',
		...readdirSync(join(ROOT, 'docs'))
			.filter((name) => name.endsWith('.md'))
			.map((name) => `docs/${name}`),
	];
	const targets = pages.flatMap((page) =>
		[...read(join(ROOT, page)).matchAll(/\]\((?!http)([^)#]+)/g)].map(([, link]) =>
			join(dirname(page), link),
		),
	);
	expect(targets.filter((target) => !existsSync(join(ROOT, target)))).toEqual([]);
	expect(targets).toEqual(expect.arrayContaining(pages.slice(1)));
});
