import { needOneOf } from './access';
import { findOrder, refusal, type Context } from './context';
import { orderView } from './orderViews';

interface Input {
	id: string;
	tags: string[];
}

const LONGEST = 40;
const MOST = 250;

const without = (tags: string[], others: string[]) =>
	tags.filter((tag) => !others.some((other) => other.toLowerCase() === tag.toLowerCase()));

export function tagMutations(context: Context) {
	const mutation =
		(name: string, change: (old: string[], given: string[]) => string[]) =>
		({ id, tags }: Input) => {
			needOneOf(context, ['write_orders'], name);
			const order = findOrder(context, id);
			if (!order) {
				return { node: null, userErrors: [refusal('Order does not exist', undefined, ['id'])] };
			}
			// A comma starts a new tag.
			const given = tags.flatMap((tag) => tag.split(',')).map((tag) => tag.trim());
			const next = change(order.tags, [...new Set(given)].filter(Boolean));
			if (next.length > MOST || next.some((tag) => tag.length > LONGEST)) {
				return { node: null, userErrors: [refusal('Order tags is invalid', undefined, ['tags'])] };
			}
			order.tags = next.toSorted();
			context.store.changed(order);
			return { node: orderView(order), userErrors: [] };
		};
	return {
		tagsAdd: mutation('tagsAdd', (old, given) => [...old, ...without(given, old)]),
		tagsRemove: mutation('tagsRemove', without),
	};
}
