// What an app may see and do.

import { getNamedType, GraphQLError, type GraphQLResolveInfo } from 'graphql';

import type { Order } from './model';
import type { AdminSchema } from './schema';

/** The access scopes that the manual tells an owner to choose. */
export const SCOPES = [
	'write_orders',
	'read_locations',
	'write_inventory',
	'write_merchant_managed_fulfillment_orders',
];

const SIXTY_DAYS = 60 * 24 * 3_600_000;
const PERSONAL = /^(name|firstName|lastName|address1|address2|zip|phone|formatted)$/;
const ADDRESSES = ['MailingAddress', 'FulfillmentOrderDestination'];

class Denied extends GraphQLError {
	constructor(message: string, requiredAccess?: string) {
		super(message, { extensions: { code: 'ACCESS_DENIED', requiredAccess } });
	}
}

export interface Grants {
	scopes: string[];
	/** With `withoutFields`, orders come with holes in their addresses, beside `errors`. */
	customerData: 'granted' | 'withoutFields' | 'denied';
}

/** The right to write brings the right to read. */
export const grantedScopes = ({ scopes }: Grants): string[] => [
	...new Set(scopes.flatMap((scope) => [scope, scope.replace(/^write_/, 'read_')])),
];

export const isShown = ({ scopes }: Grants, order: Order): boolean =>
	Date.now() - order.createdAt <= SIXTY_DAYS || scopes.includes('read_all_orders');

export function needOneOf(grants: Grants, needed: string[] | undefined, field: string): void {
	if (!needed) return;
	const opens = (scope: string) =>
		grants.scopes.includes(scope) || grants.scopes.includes(scope.replace(/^read_/, 'write_'));
	if (needed.some(opens)) return;
	const access = `${needed.map((scope) => `\`${scope}\` access scope`).join(' or ')}.`;
	throw new Denied(`Access denied for ${field} field. Required access: ${access}`, access);
}

export function checkType(grants: Grants, scopes: AdminSchema['scopes'], type: string, at: string) {
	needOneOf(grants, scopes.get(type), at);
	if (type === 'Order' && grants.customerData === 'denied') {
		throw new Denied(
			'This app is not approved to access the Order object. See protected-customer-data for more details.',
		);
	}
}

export function checkField(
	grants: Grants,
	scopes: AdminSchema['scopes'],
	{ parentType, fieldName, returnType }: GraphQLResolveInfo,
): void {
	needOneOf(grants, scopes.get(`${parentType.name}.${fieldName}`), fieldName);
	checkType(grants, scopes, getNamedType(returnType).name.replace(/Connection$/, ''), fieldName);
	const isPersonal = ADDRESSES.includes(parentType.name) && PERSONAL.test(fieldName);
	if (isPersonal && grants.customerData !== 'granted') {
		throw new Denied(
			`This app is not approved to use the ${fieldName} field. See protected-customer-data for more details.`,
		);
	}
}
