const NAMES: Record<string, string> = {
	AL: 'Alabama',
	AK: 'Alaska',
	AZ: 'Arizona',
	AR: 'Arkansas',
	CA: 'California',
	CO: 'Colorado',
	CT: 'Connecticut',
	DE: 'Delaware',
	DC: 'District of Columbia',
	FL: 'Florida',
	FM: 'Federated States of Micronesia',
	GA: 'Georgia',
	HI: 'Hawaii',
	ID: 'Idaho',
	IL: 'Illinois',
	IN: 'Indiana',
	IA: 'Iowa',
	KS: 'Kansas',
	KY: 'Kentucky',
	LA: 'Louisiana',
	ME: 'Maine',
	MD: 'Maryland',
	MA: 'Massachusetts',
	MH: 'Marshall Islands',
	MI: 'Michigan',
	MN: 'Minnesota',
	MS: 'Mississippi',
	MO: 'Missouri',
	MT: 'Montana',
	NE: 'Nebraska',
	NV: 'Nevada',
	NH: 'New Hampshire',
	NJ: 'New Jersey',
	NM: 'New Mexico',
	NY: 'New York',
	NC: 'North Carolina',
	ND: 'North Dakota',
	OH: 'Ohio',
	OK: 'Oklahoma',
	OR: 'Oregon',
	PA: 'Pennsylvania',
	PW: 'Palau',
	RI: 'Rhode Island',
	SC: 'South Carolina',
	SD: 'South Dakota',
	TN: 'Tennessee',
	TX: 'Texas',
	UT: 'Utah',
	VT: 'Vermont',
	VA: 'Virginia',
	WA: 'Washington',
	WV: 'West Virginia',
	WI: 'Wisconsin',
	WY: 'Wyoming',
	AS: 'American Samoa',
	GU: 'Guam',
	MP: 'Northern Mariana Islands',
	PR: 'Puerto Rico',
	VI: 'Virgin Islands',
	AA: 'Armed Forces Americas',
	AE: 'Armed Forces Europe',
	AP: 'Armed Forces Pacific',
};

/** Shops may give these as the country, but their addresses are US addresses. */
const TERRITORIES = ['AS', 'FM', 'GU', 'MH', 'MP', 'PR', 'PW', 'VI'];

/** The ZIP codes that begin with 0, by state. */
const LEADING_ZERO_ZIPS: Record<string, RegExp> = {
	AE: /^09/,
	CT: /^06/,
	MA: /^0(1|2|55)/,
	ME: /^0[34]/,
	NH: /^03/,
	NJ: /^0[78]/,
	NY: /^(005|06390)/,
	PR: /^00[679]/,
	RI: /^02/,
	VI: /^008/,
	VT: /^05/,
};

/** The old short forms that are the start of one state's name only. */
const SHORT_NAMES =
	'Ariz Ark Calif Colo Conn Del Ill Ind Kan Mass Mich Minn Mont Neb Nev Okla Ore Penn Tenn Tex Wis Wyo';

function lettersOf(text: string): string {
	return text.replace(/[\s.,]/g, '').toUpperCase();
}

const CODES = new Map([
	...Object.keys(NAMES).map((code) => [code, code] as const),
	...Object.entries(NAMES).map(([code, name]) => [lettersOf(name), code] as const),
	...Object.entries(NAMES).flatMap(([code, name]) =>
		SHORT_NAMES.split(' ').flatMap((short) =>
			name.startsWith(short) ? [[lettersOf(short), code] as const] : [],
		),
	),
	['FLA', 'FL'],
	['MICRONESIA', 'FM'],
	['MICRONESIAFEDERATEDSTATESOF', 'FM'],
	['WASHINGTONDC', 'DC'],
	['USVIRGINISLANDS', 'VI'],
	['UNITEDSTATESVIRGINISLANDS', 'VI'],
	['VIRGINISLANDSUS', 'VI'],
	['VIRGINISLANDS(US)', 'VI'],
	...['AFRICA', 'CANADA', 'MIDDLEEAST'].map((part) => [`ARMEDFORCES${part}`, 'AE'] as const),
	['PRI', 'PR'],
	['GUM', 'GU'],
]);

/** ISO's three letters. These are taken only for a country: as a state, VIR may be Virginia. */
const COUNTRY_CODES = new Map(
	Object.entries({ ASM: 'AS', FSM: 'FM', MHL: 'MH', MNP: 'MP', PLW: 'PW', VIR: 'VI' }),
);

/** "Massachusetts (MA)", "MA - Massachusetts" or "Armed Forces (AE)", if the two parts agree. */
function codeWithName(letters: string): string | undefined {
	const [, first = '', second = ''] = /^([A-Z]+)[(–-]([A-Z]+)\)?$/.exec(letters) ?? [];
	const code = CODES.get(second);
	if (first === 'ARMEDFORCES') return code && NAMES[code].startsWith('Armed') ? code : undefined;
	return first === 'US' || CODES.get(first) === code ? code : undefined;
}

export function stateCode(text: string): string | undefined {
	const letters = lettersOf(text);
	return CODES.get(letters) ?? codeWithName(letters);
}

export function territoryCode(country: string): string | undefined {
	const code = COUNTRY_CODES.get(lettersOf(country)) ?? stateCode(country);
	return TERRITORIES.find((territory) => territory === code);
}

export function isUnitedStates(country: string): boolean {
	return /^(USA?|(THE)?UNITEDSTATES(OFAMERICA)?(\(USA?\))?)$/.test(lettersOf(country));
}

/** Gives `12345` or `12345-6789`, with zeros that a spreadsheet dropped put back. */
export function zipCode(text: string, state: string): string | undefined {
	const digits = text.normalize('NFKC').replace(/\.0+$/, '');
	const [, head, tail] = /^(\d{3,5})(?: ?[-–]? ?(\d{4}))?$/.exec(digits) ?? [];
	if (head === undefined) return undefined;
	const zip = head.padStart(5, '0');
	if (zip !== head && !LEADING_ZERO_ZIPS[state]?.test(zip)) return undefined;
	return tail ? `${zip}-${tail}` : zip;
}
