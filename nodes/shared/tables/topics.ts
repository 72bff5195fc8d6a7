// What the name of a column that has no role speaks of. No list of spellings is ever whole, so a
// name is judged by its words.

import { anyOf, only } from './headerWords';

export type Topic =
	| 'shipped'
	| 'tracking'
	| 'cancelled'
	| 'pickedUp'
	| 'hold'
	/** Says whether to ship, so it is a no that stops. */
	| 'release'
	| 'refundedAmount'
	/** Some units were shipped, cancelled or returned. */
	| 'unitsGone'
	| 'status'
	/** A column of statuses in place of which the user has named another. */
	| 'rivalStatus'
	| 'method'
	/** Such as "Type", which matters only where it says pickup. */
	| 'sort'
	/** WooCommerce's, with the ID of the method whatever the shop calls it. */
	| 'shippingLines'
	| 'notBefore'
	| 'apartment'
	/** Such as "Lot" or "Box", which with a short number may be part of the address. */
	| 'plot'
	| 'note'
	/** Such as "SKU 2" beside "SKU 1", without a quantity of its own. */
	| 'lostItem'
	/** It may bear on the parcel, but its name does not say how. */
	| 'doubt'
	| 'harmless';

const WHEN = 'date, time, datetime, timestamp, on, at, utc';
const MARK = `${WHEN}, is, was, has, been, already, order, item, line, parcel, package, marked, as, flag, y, n, yes, no, \\d+`;
const SHIPPING = 'ship, shipping, shipment, delivery, postage, dispatch, fulfill?ment';
const GONE = 'shipped, posted, d[ie]spatched, mailed, fulfill?ed, delivered';
const TO_SEND = 'ship, send, deliver, d[ie]spatch, fulfill?';
const CANCEL = 'cancel, cancell?ed, cancell?ation';
const UNITS = 'qty, quantity, units';
const WHOSE = 'shipping, ship, to, delivery, recipient, customer, buyer';
const DWELLING =
	'apt, apartment, ste, suite, unit, flat, floor, flr, building, bldg, room, rm, condo';
const OF_ADDRESS = `${WHOSE}, address, addr, street, line, no, number, num, nr, name, or, and, etc, optional, if, any, info, information, details, other`;
const FURTHER_LINE = '[2-9], extra, additional, cont, continued';

/** The names that leave no doubt of what a value means. The first that matches counts. */
const PLAIN: Array<[Topic, RegExp]> = [
	['shipped', only(GONE, `${MARK}, out`)],
	['shipped', /^(date sent|sent (date|on|at|out)|already sent|actual ship date)$/],
	[
		'tracking',
		only(
			'tracking, trk, awb, waybill',
			`${SHIPPING}, numbers?, no, nr, num, ids?, codes?, ref, reference, url, link, info, details, carrier, courier, order, parcel, package, label, usps, ups, fed ?ex, dhl, \\d`,
		),
	],
	['cancelled', only('cancell?ed, voided, void', MARK)],
	['cancelled', /^(cancel( order)?|cancell?ation( date)?)$/],
	['pickedUp', only('picked up, pickedup', `${MARK}, by, customer, in, store`)],
	[
		'pickedUp',
		/^(is )?(local |store |in store |customer )?(pick ?up|will call|click and collect)$/,
	],
	['hold', /^(?=.*\b(request|intent))(?=.*\bcancel)(?!.*\breason)/],
	['hold', new RegExp(`^((is )?(on )?hold( order)?|(do not|don t|dont) (ship|send))$`)],
	['release', only('(ok|okay|ready|approved|cleared) to (ship|send), shippable', 'is')],
	['release', new RegExp(`^(${TO_SEND.replaceAll(', ', '|')})( it| this| now| order)?$`)],
	['refundedAmount', only('refunds?, refunded', `${MARK}, amount, amt, total, value, usd`)],
	[
		'unitsGone',
		new RegExp(
			`(?=.*${anyOf(UNITS).source})${only('shipped, fulfill?ed, cancell?ed, returned, refunded, refund, return', `${UNITS}, item, sku, of, total, \\d+`).source}`,
		),
	],
	[
		'status',
		only(
			'status, substatus',
			`${SHIPPING}, sub, order, line, item, product, package, update, \\d+`,
		),
	],
	['note', /^(shipping|delivery) (instructions?|notes?)$/],
	[
		'method',
		only(
			`${SHIPPING}, carrier, courier`,
			'order, methods?, service, level, type, option, via, mode, speed, class, tier, title, name, provider, requested, selected, preferred, priority, zone, terms',
		),
	],
	['method', /^(pick ?up (or )?(ship|deliver)\w*|(ship|deliver)\w* (or )?pick ?up)$/],
	['method', only('(method|service|carrier) (code|id)', SHIPPING)],
	['sort', only('type, method, service, tags?', 'order, sale')],
	['plot', /^(lot|box|space)( no| number)?$/],
	['doubt', only('completed?, done, packed, cxl, disputed, back ?order(ed)?', MARK)],
	[
		'doubt',
		only('usps, ups, fed ?ex, dhl, label (url|link|date|id)', 'no, number, id, label, ref'),
	],
	['doubt', /^(?=.*\baddress\b).*\b(changed?|new|updated?|correct(ed|ion))\b/],
	[
		'harmless',
		only(
			'free, residential, verified, validated, same as billing, address type, carrier account, profile, protection, surcharge, length, width, height, dimensions, state, province, region, county',
			`${WHOSE}, address, is, name, full, abbreviation`,
		),
	],
	['harmless', /^(business unit|return customer|refundable|utm .*)$/],
	[
		'notBefore',
		/^(date )?(hold (until|till)|(ship|send) (on or )?after|(do not|don t) (ship|send) (before|until))( date)?$/,
	],
	['apartment', only(DWELLING, `${OF_ADDRESS}, 2`)],
	[
		'apartment',
		new RegExp(`(?=.*\\b(address|addr|street)\\b)${only(FURTHER_LINE, OF_ADDRESS).source}`),
	],
];

const UNDONE = anyOf(`${CANCEL}, void(ed)?, refund\\w*, return(s|ed)?, chargebacks?, rma`);
const DONE = anyOf(`${GONE}, sent, collected, picked up`);
const SENDING = anyOf(
	`${SHIPPING}, ${TO_SEND}, shipments, despatch, track(ing)?, awb, waybill, consignment, carrier, courier, (label|postage) (printed|created|bought|purchased), labell?ed, went out, left (the )?warehouse, handed over`,
);
const STAYING = anyOf('pick ?up, will call, hold, not before');
const ADDRESS = anyOf(
	`${DWELLING}, address(es)?, addr, add [23], street, mailbox, dorm, house, attn, attention, c o, care of, p ?o box, pmb, mail ?stop, city, zip, zipcode, postcode, postal, country`,
);
const ITEM = 'items?, products?, skus?, articles?, parts?, lineitem';
const FURTHER_ITEM = [
	only('\\d+, [b-e]', `${ITEM}, ${UNITS}, line, order, name, title, code, number, no`),
	new RegExp(
		`(?=.*${anyOf(`${ITEM}, ${UNITS}`).source})${anyOf('extra, additional, other, another, more, further, bonus, free, gift').source}`,
	),
	// "Bulb Qty"
	/^(?!(order(ed)?|line|item|product|sku|unit|stock|inventory|available|case|carton|box|pack|min|max)\b)\S+ (qty|quantity)$/,
	anyOf('add ?ons?, extras, upsells?, freebies?, free gifts?, also (ship|send|include)'),
];
const ITEM_OR_UNITS = anyOf(
	`${ITEM}, ${UNITS}, add ?ons?, extras, upsells?, freebies?, gifts?, also`,
);

const PRICE = anyOf(
	'prices?, costs?, fees?, charges?, charged, tax(es)?, vat, totals?, subtotal, amount, amt, rates?, discount, paid, value, currency, usd, handling, packaging, insurance, revenue, weight, measure, measurement',
);
const DEADLINE = anyOf(
	'by, due, deadline, before, no later, latest, earliest, est, estimated?, eta, expected, promised?, requested, required, desired, preferred, target, planned, window, sla, days',
);
const STILL_TO_BE = anyOf('be, est, estimated, expected');
/** What else can be sent or collected. */
const NO_PARCEL = anyOf(
	'tax(es)?, fees?, charges?, costs?, prices?, weight, payment, e ?mail, invoice, receipt, survey, reminder, confirmation',
);
const CONTACT = anyOf('e ?mail, phone, telephone, fax, ip, web, website');
const OTHER_PARTY = anyOf(
	'bill, billing, invoice, payer, buyer, customer, sender, from, return, seller, vendor, supplier, store, warehouse, origin',
);
const NO_EVENT = anyOf('policy, window, deadline, address, (cancel|return) (by|after)');

/** Whether this is a price, a date to ship by or a way to reach someone. */
export function isMereDetail(words: string): boolean {
	return PRICE.test(words) || DEADLINE.test(words) || CONTACT.test(words);
}

function raisesDoubt(words: string, streetWords: string): boolean {
	if (UNDONE.test(words) && !NO_EVENT.test(words)) return true;
	if (DONE.test(words) && !STILL_TO_BE.test(words)) return !NO_PARCEL.test(words);
	if (PRICE.test(words) || CONTACT.test(words)) return false;
	const [party] = OTHER_PARTY.exec(words) ?? [];
	if (ADDRESS.test(words)) return !party || streetWords.includes(party);
	if (STAYING.test(words)) return true;
	if (SENDING.test(words)) return party !== 'from' && !DEADLINE.test(words);
	return ITEM_OR_UNITS.test(words) && FURTHER_ITEM.some((look) => look.test(words));
}

/** `streetWords` are those of the column that the street is read from, which tell whose it is. */
export function topicOf(words: string, streetWords: string): Topic {
	const [topic] = PLAIN.find(([, look]) => look.test(words)) ?? [];
	return topic ?? (raisesDoubt(words, streetWords) ? 'doubt' : 'harmless');
}
