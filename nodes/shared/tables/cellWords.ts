// What people write in a cell to say yes, no or pickup. All take lower-case text.

const YES = ['true', 'yes', 'y', 'x', '✓', '✔'];
const NO = ['', 'false', 'no', 'n', '0', '-', 'not yet', 'unpaid'];
const NOTHING =
	/^(n\/?a|none|null|tb[acd]|not? (yet )?(refund(s|ed)?|cancell?ed|returned|requested|applicable|tracking|(scheduled|ship) date)|(usd?)?[\s$0.,:/–—-]*(usd)?)$/;

const PLAIN_PICKUP =
	/^(local|store|in-store|customer)? ?pick[ -]?up\b(?! point)|^(collect(ion|ed)|in[ -]store|bopis)$/;
const PICKUP =
	/(\b|_)(pick(ed)?[ _-]?up|will[ -]call|click (and|&) collect|(local|store|customer) collection|collect(ion)? (in|from|at)[ -](the )?(person|store|shop)|curbside$)/;
/** A parcel travels to a carrier's counter or locker, and a choice of two says nothing. */
const SENT_ANYWAY =
	/\b(points?|lockers?|ups|usps|fedex|dhl|carrier|post office|(no|not|or) (\S+ )?(pick|collect|will|click|curb)\w*|(up|call|collect\w*) (or|not))\b/;
/** How a remark begins that is meant to keep the order back, unlike "Do not ship in a bag". */
const KEEP_BACK =
	/^(please |already |order )?(cancel(l?ed)?|refunded|shipped|collect$|hand[ -]deliver(ed)?|(do not|don.?t) (ship|send)|(customer |local )?(will )?pick(ed|ing)?[ -]?up)( ?$| ?[\d.,:;!(-]| (on|this|my|order|until|before|yet|already)\b)/;

export function saysToKeepBack(remark: string): boolean {
	return KEEP_BACK.test(remark);
}

export function isYes(word: string): boolean {
	return YES.includes(word);
}

export function isNo(word: string): boolean {
	return NO.includes(word);
}

/** A no, a zero or a word that stands for an empty cell. */
export function saysNothing(word: string): boolean {
	return isNo(word) || NOTHING.test(word);
}

/** A tick, a date or an amount. */
export function isMark(word: string): boolean {
	return isYes(word) || /[1-9]/.test(word);
}

export function isPickup(method: string): boolean {
	return PLAIN_PICKUP.test(method) || (PICKUP.test(method) && !SENT_ANYWAY.test(method));
}
