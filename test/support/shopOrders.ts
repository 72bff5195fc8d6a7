// Cut down to the fields that matter, in the form that n8n's shop triggers emit.

import { NO_ADDRESS } from '../shops/wooCommerce/address';

export const shopifyOrder = {
	id: 5912345678901,
	order_number: 1042,
	name: '#1042',
	note: 'Leave at the door',
	cancelled_at: null,
	shipping_address: {
		first_name: 'Nathan',
		last_name: 'Smith',
		name: 'Nathan Smith',
		company: null,
		address1: '1 Main St',
		address2: '',
		city: 'Boston',
		province: 'Massachusetts',
		province_code: 'MA',
		zip: '02134',
		country: 'United States',
		country_code: 'US',
		phone: null,
	},
	line_items: [
		{ id: 11, sku: 'MUG-BLUE', quantity: 3, current_quantity: 2, requires_shipping: true },
		{ id: 12, sku: 'TEE-M', quantity: 1, current_quantity: 0, requires_shipping: true },
		{
			id: 13,
			sku: null,
			title: 'Gift card',
			quantity: 1,
			current_quantity: 1,
			requires_shipping: false,
		},
	],
};

export const wooCommerceOrder = {
	id: 77,
	number: '1042',
	status: 'processing',
	customer_note: 'Ring twice',
	billing: {
		...NO_ADDRESS,
		first_name: 'Nathan',
		last_name: 'Smith',
		address_1: '9 Elm St',
		city: 'Austin',
		state: 'TX',
		postcode: '73301',
		country: 'US',
	},
	shipping: { ...NO_ADDRESS },
	line_items: [{ id: 5, name: 'Tote bag', sku: 'TOTE', quantity: 1 }],
	_links: { self: [{ href: 'https://shop.example/wp-json/wc/v3/orders/77' }] },
};
