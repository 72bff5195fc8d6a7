import { clock } from '../support/clock';
import { range } from '../support/random';
import { sim } from '../support/world';

/** New notifications, each a little later than the one before. */
export function burst(count: number, fields = {}) {
	return range(count).map(() => {
		clock.skip(10);
		return sim.org.notify(fields);
	});
}
