import type { Address } from '../../nodes/shared/input/address';
import { readPart } from '../../nodes/shared/warehouse/drafts/draft';
import { compareAddress } from '../../nodes/shared/warehouse/drafts/readBack';
import { pickAndPackKind } from '../../nodes/Shipments/drafts/kinds';
import type { Trial } from './trial';

export const HOME: Address = {
	name: 'Do Not Ship',
	company: 'n8n check',
	address1: '1 Main St',
	address2: 'Apt 4',
	city: 'Boston',
	state: 'MA',
	zip: '02134',
	phone: '6175550100',
};
export const ABROAD: Address = {
	...HOME,
	city: 'Ottawa',
	state: 'ON',
	zip: 'K1A 0B1',
	country: 'CA',
};

export async function expectAddress({ api }: Trial, id: string, sent: unknown): Promise<void> {
	const stored = compareAddress(sent, await readPart(api, pickAndPackKind, id, 'shipping-address'));
	if (stored.status === 'dropped') throw stored.problem;
}
