// How Attention words a step that did not work.

import type { Problem } from '../../base/problem';
import type { ShopOrder } from '../../shops/shop';
import type { Cancel } from '../plan/steps';
import { concernAbout, sentence, type Concern } from '../report';

const TRIED_AGAIN = 'It is tried again with every run.';

export function writeFailed(order: ShopOrder, { message, advice }: Problem): Concern {
	const says = `waits, because its record cannot be written in the shop: ${sentence(message)}`;
	return concernAbout(order, 'writeFailed', says, `${advice} ${TRIED_AGAIN}`);
}

export function unshown(order: ShopOrder, { message, advice }: Problem): Concern {
	const says = `is followed as usual, but staff do not see that on the order: ${sentence(message)}`;
	return { ...concernAbout(order, 'writeFailed', says, advice), isPassing: true };
}

export function cannotCancel(
	order: ShopOrder,
	{ why, attempt }: Cancel,
	{ message }: Problem,
): Concern {
	const { shipmentId } = attempt;
	const says = `${why}, but shipment ${shipmentId} could not be cancelled: ${sentence(message)}`;
	const advice = `Cancel it in 3PLGuys, before it is packed. ${TRIED_AGAIN}`;
	return { ...concernAbout(order, 'cannotCancel', says, advice, { shipmentId }), key: shipmentId };
}

export function markFailed(order: ShopOrder, { message, advice }: Problem): Concern {
	const says = `has left 3PLGuys, but could not be marked as fulfilled: ${sentence(message)}`;
	return concernAbout(order, 'notMarked', says, `${advice} ${TRIED_AGAIN}`);
}

export function raceLost(order: ShopOrder, what: string): Concern {
	const says = `was marked as fulfilled just after it was ${what}. Its parcel has left, and the customer may have been told so.`;
	const advice = 'Look at the order, put its status right, and settle it with the customer.';
	return { ...concernAbout(order, 'raceLost', says, advice), isPassing: true };
}
