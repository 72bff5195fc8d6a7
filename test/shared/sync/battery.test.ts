import { battery } from './battery';
import { STAND_INS } from './standIns';

describe.each(Object.entries(STAND_INS))('%s', (_, StandIn) => {
	let standIn;
	afterEach(async () => {
		await standIn.stop();
		expect(standIn.mistakes).toEqual([]);
	});

	battery(async () => (standIn = await new StandIn().start()).shop);
});
