import { parse } from 'csv-parse/sync';

import { DELIMITERS, readRecords } from '../../../nodes/shared/tables/csv';
import { fileTable } from '../../../nodes/shared/tables/fileTable';
import { range, seededRandom } from '../../support/random';

const read = (text, delimiter = ',') => [
	...readRecords(text, { offset: 0, line: 1 }, { delimiter }),
];
const cellsOf = (text, delimiter) => read(text, delimiter).map(({ cells }) => cells);
const byPeer = (text, delimiter) =>
	parse(text, { delimiter, relax_column_count: true, record_delimiter: ['\r\n', '\n', '\r'] });

const PIECES = ['a', 'Zoë', '7', ' ', '"', '"', '\n', '\r\n', '\r', '😀', ...DELIMITERS];

test('any table that is written correctly is read as csv-parse reads it, with its line numbers', () => {
	for (const seed of range(300)) {
		const { below, chance, pick } = seededRandom(seed);
		const [delimiter, ending] = [pick(DELIMITERS), pick(['\n', '\r\n', '\r'])];
		const cell = () => range(below(4)).reduce((text) => text + pick(PIECES), '');
		const table = range(1 + below(5)).map(() => range(2 + below(4)).map(cell));
		const written = (text) =>
			/["\r\n]/.test(text) || text.includes(delimiter) || chance(0.2)
				? `"${text.replaceAll('"', '""')}"`
				: text;
		const rows = table.map((cells) => cells.map(written).join(delimiter));
		const text = rows.join(ending) + (chance(0.5) ? ending : '');
		const lines = rows.map(
			(_, row) => [...rows.slice(0, row), ''].join(ending).split(/\r\n|\r|\n/).length,
		);

		expect(byPeer(text, delimiter)).toEqual(table);
		expect([seed, cellsOf(text, delimiter)]).toEqual([seed, table]);
		expect([seed, read(text, delimiter).map(({ line }) => line)]).toEqual([seed, lines]);
	}
});

test('of random text, whatever csv-parse accepts is read the same', () => {
	let accepted = 0;
	for (const seed of range(1500)) {
		const { below, pick } = seededRandom(seed);
		const text = range(1 + below(12)).reduce((all) => all + pick([...'aa,,""\n\r ']), '');
		let expected;
		try {
			expected = byPeer(text, ',');
		} catch {
			continue;
		}
		accepted++;
		expect([text, cellsOf(text, ',')]).toEqual([text, expected]);
	}
	expect(accepted).toBeGreaterThan(300);
});

test.each([
	['Desk 48",2', ['Desk 48"', '2']],
	['"Harbor" lamp,2', ['"Harbor" lamp', '2']],
	['a, "b, c" ,d', ['a', 'b, c', 'd']],
])('%s, as people type it, is read', (text, cells) => {
	expect(cellsOf(text, ',')).toEqual([cells]);
});

test.each(['a\n"open,b\nc', 'a\n"open,b\nc,"d",e'])('%j is refused with its line', (text) => {
	expect(() => read(text)).toThrow('A quote (") on line 2 opens a cell');
});

test('two stray quotes on different lines never make one row of several', async () => {
	const row = {
		reference: '7',
		name: 'Ann',
		address1: '1 Main St',
		address2: '',
		city: 'Boston',
		state: 'MA',
		zip: '02134',
		sku: 'LAMP',
		quantity: '1',
		note: '',
	};
	for (const seed of range(400)) {
		const { below, chance, pick } = seededRandom(seed);
		const columns = Object.keys(row)
			.map((name) => [below(1000), name])
			.sort(([a], [b]) => a - b)
			.map(([, name]) => name);
		const rows = range(4).map(() => columns.map((name) => row[name]));
		const [first, opening, closing] = [below(2), below(columns.length), below(columns.length)];
		const last = first + 1 + below(2);
		rows[first][opening] = `"${rows[first][opening]}`;
		rows[last][closing] += '"';
		const delimiter = pick(DELIMITERS);
		const lines = rows.map((cells) => cells.join(chance(0.2) ? `${delimiter} ` : delimiter));
		const text = [columns.join(delimiter), ...lines].join('\n');
		const outcome = await fileTable(text, { named: [] }, { placeOf: String }).then(
			() => 'read',
			({ message }) => message,
		);
		expect([text, outcome]).toEqual([
			text,
			expect.stringContaining(`quote (") on line ${first + 2}`),
		]);
	}
});
