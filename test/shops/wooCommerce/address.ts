import type { TestAddress } from '../testShop';
import type { Address } from './model';

export const NO_ADDRESS: Address = {
	first_name: '',
	last_name: '',
	company: '',
	address_1: '',
	address_2: '',
	city: '',
	state: '',
	postcode: '',
	country: '',
	phone: '',
};

/** Only the fields that are given, by WooCommerce's names. */
export function addressFields(address: Partial<TestAddress>): Partial<Address> {
	const [first_name, ...rest] = address.name?.split(' ') ?? [];
	const fields = {
		first_name,
		last_name: address.name === undefined ? undefined : rest.join(' '),
		company: address.company,
		address_1: address.street,
		city: address.city,
		state: address.state,
		postcode: address.zip,
	};
	return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
}

/** Each count gives another buyer. */
export const buyerAddress = (count: number, changes: Partial<TestAddress> = {}): Address => ({
	...NO_ADDRESS,
	first_name: 'Customer',
	last_name: String(count),
	address_1: `${count} Elm Street`,
	city: 'Salem',
	state: 'MA',
	postcode: '01970',
	country: 'US',
	...addressFields(changes),
});

export const mapAddress = (address: Address, change: (text: string) => string): Address =>
	Object.fromEntries(Object.entries(address).map(([key, text]) => [key, change(text)])) as Address;
