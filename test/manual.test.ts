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

const PAGES = [
	'README.md',
	...readdirSync(join(ROOT, 'docs'))
		.filter((name) => name.endsWith('.md'))
		.map((name) => `docs/${name}`),
];

const links = PAGES.flatMap((page) =>
	[...read(join(ROOT, page)).matchAll(/\]\((?!http)([^)#]*)(?:#([^)]+))?/g)].map(
		([, path, anchor]) => ({ page, file: path ? join(dirname(page), path) : page, anchor }),
	),
);

/** As GitHub makes them from the headings. */
function anchorsIn(page) {
	return [...read(join(ROOT, page)).matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
		heading
			.toLowerCase()
			.replace(/[^\w -]/g, '')
			.replaceAll(' ', '-'),
	);
}

test('every link between the pages leads somewhere', () => {
	expect(links.filter(({ file }) => !existsSync(join(ROOT, file)))).toEqual([]);
	expect(links.filter(({ file, anchor }) => anchor && !anchorsIn(file).includes(anchor))).toEqual(
		[],
	);
});

test('the README leads to every page', () => {
	const fromReadme = links.filter(({ page }) => page === 'README.md').map(({ file }) => file);
	expect(fromReadme).toEqual(expect.arrayContaining(PAGES.slice(1)));
});
