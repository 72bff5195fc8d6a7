// What must hold, worked out from what the story did and what 3PLGuys and the shop show. It knows
// nothing of the record or the plan. Each line of an order has a SKU of its own.

import { isDeepStrictEqual } from 'node:util';

import type { Units } from '../../../shops/testShop';
import type { Shipment } from '../../../simulator/organization';
import type { PlacedOrder, Scene } from '../battery/scene';

/** An order as the shop had it for a while. */
export interface Version {
	asked: Units;
	street: string;
	isPaid: boolean;
	isHeld: boolean;
	isOver: boolean;
	/** The SKUs that staff marked as fulfilled themselves. */
	byHand: string[];
}

const LIVE = ['pending', 'processing', 'pending_cancel'];
const isDue = ({ isPaid, isHeld, isOver }: Version) => isPaid && !isHeld && !isOver;

function sum(all: Units[]): Units {
	const total = {};
	for (const [sku, units] of all.flatMap(Object.entries)) total[sku] = (total[sku] ?? 0) + units;
	return total;
}

export class Watched {
	readonly versions: Version[];
	/** The oldest version that a run which is still going may have read. */
	oldestInUse = 0;
	/** Something happened that only a person can settle, so being told is an ending too. */
	needsPerson = false;
	/** Its notes or its record were wiped or overwritten, so being told may stand in for acting. */
	isObscured = false;
	/** It changed between WooCommerce's last read and a mark, which nothing can guard. */
	hasRaced = false;
	/** Never both, as nothing would then tie the order to its shipment. */
	wiped?: 'notes' | 'record';
	wasTold = false;
	/** The SKUs of a shipment that the warehouse cancelled for no reason of the shop's. */
	barred: string[] = [];
	private readonly sentFrom = new Map<Shipment, number>();
	private marksSeen = 0;

	constructor(
		private readonly s: Scene,
		readonly order: PlacedOrder,
		first: Version,
	) {
		this.versions = [first];
	}

	get now(): Version {
		return this.versions.at(-1);
	}

	get latest(): Shipment | undefined {
		return this.s.shipments(this.order).at(-1);
	}

	change(changes: Partial<Version>): void {
		this.versions.push({ ...this.now, ...changes });
	}

	hasChangedSince(shipment: Shipment): boolean {
		return this.sentFrom.get(shipment) < this.versions.length - 1;
	}

	/** What may never happen. Called before anything in the story changes, and after each run. */
	async audit(): Promise<void> {
		const { marks } = await this.s.shop.view(this.order);
		if (this.hasRaced) return;
		const shipments = this.s.shipments(this.order);
		this.must(shipments.filter(({ status }) => LIVE.includes(status)).length <= 1, 'has two live');
		for (const shipment of shipments) {
			if (!this.sentFrom.has(shipment)) this.auditNew(shipment);
			const isAsked = shipment.status === 'pending_cancel';
			this.must(!isAsked || this.hasChangedSince(shipment), 'was cancelled for no reason');
		}
		const left = this.unitsWith('forwarded');
		const hasLeft = (units: Units) => Object.keys(units).every((sku) => units[sku] <= left[sku]);
		// WooCommerce completes a whole order, so after a later parcel it covers the earlier ones again.
		const claims = this.s.shop.platform === 'wooCommerce' ? marks : [sum(marks)];
		this.must(claims.every(hasLeft), 'is marked for more than has left');
		const parcels = shipments.filter(({ status }) => status === 'forwarded');
		this.must(marks.length <= parcels.length, 'is marked twice for one parcel');
		this.must(marks.length === this.marksSeen || !this.now.isOver, 'was marked when it was over');
		this.marksSeen = marks.length;
	}

	private auditNew(shipment: Shipment): void {
		this.sentFrom.set(shipment, this.oldestInUse);
		const skus = Object.keys(this.s.unitsIn(shipment));
		const total = this.unitsWith('forwarded', ...LIVE);
		const justifies = (version: Version) =>
			isDue(version) &&
			version.street === shipment.address.address1 &&
			skus.every((sku) => total[sku] <= version.asked[sku] && !version.byHand.includes(sku));
		this.must(this.versions.slice(this.oldestInUse).some(justifies), 'got what it did not ask for');
		this.must(!skus.some((sku) => this.barred.includes(sku)), 'went again without a person');
	}

	/** After a run that nothing disturbed, a pending shipment is what its order wants. */
	auditFollowed(): void {
		const shipment = this.latest;
		if (shipment?.status !== 'pending' || this.hasRaced) return;
		if (this.isObscured && this.wasTold) return;
		const isWanted = isDue(this.now) && this.now.street === shipment.address.address1;
		const hasTheGoods = isDeepStrictEqual(this.s.unitsIn(shipment), this.owed());
		this.must(isWanted && hasTheGoods, 'has a pending shipment that does not follow it');
	}

	/** Once all has come to rest. `isShown`: a manual run lists a problem of it. */
	async auditEnding(isShown: boolean): Promise<void> {
		const { isFulfilled } = await this.s.shop.view(this.order);
		const { isOver, asked } = this.now;
		if (this.hasRaced || isOver || Object.values(asked).every((units) => units === 0)) return;
		if (isFulfilled && Object.keys(this.owed()).length === 0) return;
		this.must(isShown, 'is neither shipped, over nor told');
		const left = Object.entries(this.unitsWith('forwarded'));
		this.needsPerson ||= left.some(([sku, units]) => units > asked[sku]);
		this.must(this.needsPerson || this.isObscured || !isDue(this.now), 'should have gone unaided');
	}

	must(holds: boolean, complaint: string): void {
		if (holds) return;
		const facts = JSON.stringify({ ...this.now, parcels: this.s.parcels(this.order) });
		throw new Error(`Order ${this.order.number} ${complaint}: ${facts}`);
	}

	private owed(): Units {
		const left = this.unitsWith('forwarded');
		const lines = Object.entries(this.now.asked).map(([sku, n]) => [sku, n - (left[sku] ?? 0)]);
		return Object.fromEntries(lines.filter(([sku, n]) => n > 0 && !this.now.byHand.includes(sku)));
	}

	private unitsWith(...statuses: string[]): Units {
		const parcels = this.s.parcels(this.order).filter(([status]) => statuses.includes(status));
		return sum(parcels.map(([, units]) => units));
	}
}
