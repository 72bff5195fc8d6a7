const Sequencer = require('@jest/test-sequencer').default;

/** The long files, beginning with those that need no schema from Shopify, which may be on its way. */
const FIRST = [
	'Shipments/faults',
	'test/Trigger/',
	'shared/warehouse/',
	'test/Inventory/',
	'sync/battery',
	'sync/kills',
	'sync/stories',
];

function rank({ path }) {
	const place = FIRST.findIndex((part) => path.replaceAll('\\', '/').includes(part));
	return place === -1 ? FIRST.length : place;
}

/** In a first run jest goes by a file's size, and would leave one worker with a long file at the end. */
module.exports = class extends Sequencer {
	sort(tests) {
		return super.sort(tests).sort((a, b) => rank(a) - rank(b));
	}
};
