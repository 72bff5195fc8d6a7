import { Problem } from '../base/problem';
import { optionalText, requiredText, show } from './text';
import { isUnitedStates, stateCode, territoryCode, zipCode } from './usStates';

export interface Address {
	name: string;
	company?: string;
	address1: string;
	address2?: string;
	city: string;
	state?: string;
	zip?: string;
	phone?: string;
	/** Set only outside the US. */
	country?: string;
}

export type AddressPart = keyof Address;
export type TypedAddress = Partial<Record<AddressPart, unknown>>;
export type AddressLabels = Record<AddressPart, string>;

export const ADDRESS_LABELS: AddressLabels = {
	name: 'Recipient Name',
	company: 'Company',
	address1: 'Address Line 1',
	address2: 'Address Line 2',
	city: 'City',
	state: 'State',
	zip: 'ZIP Code',
	country: 'Country',
	phone: 'Phone',
};

export const ADDRESS_PARTS = Object.keys(ADDRESS_LABELS) as AddressPart[];

function readRegion(
	typed: TypedAddress,
	labels: AddressLabels,
	allowInternational: boolean,
): Pick<Address, 'state' | 'zip' | 'country'> {
	const country = optionalText(typed.country, labels.country);
	const territory = country && territoryCode(country);
	if (country && !territory && !isUnitedStates(country)) {
		if (!allowInternational) {
			throw new Problem(
				`${labels.country} is ${show(country)}, which is outside the US`,
				'3PLGuys documents no country field, so the parcel could be taken for a US one. Ask them first, then turn on Allow Addresses Outside the US under Options.',
			);
		}
		return {
			state: optionalText(typed.state, labels.state),
			zip: optionalText(typed.zip, labels.zip),
			country: country.length === 2 ? country.toUpperCase() : country,
		};
	}
	const state = territory || stateCode(requiredText(typed.state, labels.state));
	if (!state) {
		throw new Problem(
			`${labels.state} is not a US state: ${show(typed.state)}`,
			'Use its name or its two letters. For an address outside the US, give the country.',
		);
	}
	const zip = zipCode(requiredText(typed.zip, labels.zip), state);
	if (!zip) {
		throw new Problem(
			`${labels.zip} is not a ZIP code in ${state}: ${show(typed.zip)}`,
			'A ZIP code has five digits, or five and four.',
		);
	}
	return { state, zip };
}

/** Control characters, and marks of writing direction that would reorder a printed label. */
const UNPRINTABLE = /(?!\s)[\p{Cc}\u00ad\u200e\u200f\u202a-\u202e\u2066-\u2069]/gu;
/** Stars that set off a remark, as in "40 Main St **BACK DOOR**". */
const EMPHASIS = /(?<=^|\s)\*+\p{L}[^*]{3,}\*+(?=\s|$)/gu;
const MASK = /[*＊•●].*[*＊•●]|(^|\p{L})[*＊]$|\bx{4,}\b|^\W*(redacted|deleted)\W*$/iu;

function isMasked(part: AddressPart, text: string): boolean {
	const rest = text.replace(EMPHASIS, '').trim();
	return rest ? MASK.test(rest) : text.includes('*') && part !== 'address2' && part !== 'company';
}

/** Marketplaces hide a buyer's details from an app or a user that may not see them. */
function printable(typed: TypedAddress, labels: AddressLabels): TypedAddress {
	const result = { ...typed };
	for (const part of ADDRESS_PARTS) {
		const value = typed[part];
		if (typeof value !== 'string') continue;
		const text = value.replace(UNPRINTABLE, '');
		result[part] = text;
		if (!isMasked(part, text)) continue;
		if (part !== 'phone') {
			throw new Problem(
				`${labels[part]} is masked: ${show(text)}`,
				"The shop hid the buyer's details. Export or read the order with the right to see them.",
			);
		}
		// A parcel arrives without a phone number.
		result.phone = undefined;
	}
	return result;
}

export function readAddress(
	given: TypedAddress,
	labels: AddressLabels,
	allowInternational: boolean,
): Address {
	const typed = printable(given, labels);
	const company = optionalText(typed.company, labels.company);
	return {
		name: requiredText(optionalText(typed.name, labels.name) ?? company, labels.name),
		company,
		address1: requiredText(typed.address1, labels.address1),
		address2: optionalText(typed.address2, labels.address2),
		city: requiredText(typed.city, labels.city),
		...readRegion(typed, labels, allowInternational),
		phone: optionalText(typed.phone, labels.phone)?.replace(/^(\d{10,})\.0$/, '$1'),
	};
}
