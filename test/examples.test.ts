import { EXAMPLE_NAMES, readExample } from './n8n/examples';

const expressionsIn = (value) =>
	typeof value === 'object' && value !== null
		? Object.values(value).flatMap(expressionsIn)
		: [value].filter((text) => String(text).startsWith('='));

describe.each(['shopify-loop', 'woocommerce-loop'])('%s', (name) => {
	const { nodes } = readExample(name);

	test('has at most five nodes, its note included, and 400 characters of expressions', () => {
		expect(nodes.length).toBeLessThanOrEqual(5);
		const { length } = expressionsIn(nodes.map(({ parameters }) => parameters)).join('');
		expect(length).toBeGreaterThan(0);
		expect(length).toBeLessThanOrEqual(400);
	});

	test('is imported as a dry run, with no address open to the outside', () => {
		const ofType = (ending) => nodes.filter(({ type }) => type.endsWith(ending));
		expect(ofType('.threePlGuysShop')).toMatchObject([{ parameters: { dryRun: true } }]);
		expect(ofType('.webhook')).toMatchObject([{ disabled: true }]);
		expect(ofType('Trigger')).toMatchObject([{ type: 'n8n-nodes-base.scheduleTrigger' }]);
	});
});

test('every form needs a login, because each can ship goods', () => {
	const logins = EXAMPLE_NAMES.flatMap((name) => readExample(name).nodes)
		.filter(({ type }) => type.endsWith('.formTrigger'))
		.map(({ parameters }) => parameters.authentication);
	expect(new Set(logins)).toEqual(new Set(['basicAuth']));
});
