// Brings an order's record up to date with what has been seen of the warehouse. Pure: where that is
// not enough, it says what it needs.

import { settleNow } from '../../base/problem';
import { mapSkus } from '../../orders/mappedOrder';
import { derivedOrderId, normalChannel } from '../../orders/orderNumbers';
import { contentsCheck, isSameGoods } from '../../orders/parcel';
import { placedAtOf } from '../../orders/plainOrder';
import type { ShopOrder } from '../../shops/shop';
import type { SentOrder } from '../../warehouse/sentOrders';
import { addressPrint, askedOf, balanceOf, unitsBy, type Asked } from '../balance';
import {
	identityOf,
	including,
	isIntent,
	type Attempt,
	type OrderRecord,
	type StoredRecord,
} from '../record';
import { CLOCK_SLACK_MS, type PlanSettings } from '../settings';
import { goodsByCheck, linesOf } from './attribute';
import type { Need, ShipmentsSeen } from './shipmentsSeen';

/** The fingerprint of an address of which we know only that it is not the order's. */
const OTHER_ADDRESS = 'other';

class Recall {
	record: OrderRecord;
	private reading?: { asked?: Asked };

	constructor(
		private readonly order: ShopOrder,
		private readonly stored: StoredRecord,
		private readonly seen: ShipmentsSeen,
		private readonly settings: PlanSettings,
	) {
		this.record = stored.record;
	}

	complete(): Need | undefined {
		const { order, stored, seen } = this;
		const isPastUnknown =
			stored.status === 'damaged' || (stored.status === 'none' && order.wasCompleted);
		if (isPastUnknown && !seen.isSearched(stored.status === 'damaged'))
			return { need: 'closed', isSure: stored.status === 'damaged' };
		for (const sent of seen.namedLike(order)) if (this.isForThisOrder(sent)) this.takeOver(sent);
		return (
			this.findTheRest() ??
			this.readEnds() ??
			this.checkWhatLeft() ??
			this.readContents() ??
			this.noteUndoneMarks()
		);
	}

	/** Most orders have a whole record, and need not be read for this. */
	private get asked(): Asked | undefined {
		if (!this.reading) {
			const { policy, skuMap } = this.settings;
			const result = settleNow(() => askedOf(mapSkus(this.order.plain, skuMap), policy));
			this.reading = { asked: result.status === 'done' ? result.value : undefined };
		}
		return this.reading.asked;
	}

	private put(attempt: Attempt): void {
		this.record = including(this.record, attempt);
	}

	private isForThisOrder({ marker, shipment }: SentOrder): boolean {
		const { order, record } = this;
		const channels = [record.channel, order.plain.identity.channel].map(normalChannel);
		const isOurChannel = channels.includes(normalChannel(marker.channel));
		if (marker.form === 'order' && marker.shopId) {
			if (isOurChannel || marker.orderId === identityOf(order, record, marker.attempt ?? 1).id)
				return true;
			// Two shops can have one ID, but hardly with one address and the same goods: the shop has moved.
			return this.asked !== undefined && goodsByCheck(this.asked, marker.check) !== undefined;
		}
		// A reference can be used again, but not for a shipment that is older than the order.
		return isOurChannel && !(Date.parse(shipment.createdAt) < placedAtOf(order.plain));
	}

	private takeOver({ marker, shipment }: SentOrder): void {
		const shipmentId = String(shipment.id);
		const {
			orderId: number = derivedOrderId(marker.channel, marker.reference),
			attempt = 1,
			check,
		} = marker.form === 'order' ? marker : {};
		const known = this.record.attempts.find(
			(each) => each.number === number || each.shipmentId === shipmentId,
		);
		if (known?.shipmentId) return;
		// Of two runs that raced for a number, the one that wrote the record may not be the one that sent.
		const isAsWritten = known?.lines && known.check === check;
		const { writtenOff } = known ?? {};
		this.put(
			isAsWritten
				? { ...known, shipmentId }
				: { attempt, number, at: shipment.createdAt, shipmentId, check, writtenOff },
		);
	}

	/** Attempts that must exist, by the intake's word or by a later one's number, and have no shipment yet. */
	private findTheRest(): Need | undefined {
		const { order, record, stored, seen } = this;
		const taken = record.attempts.filter(
			(attempt) => !isIntent(attempt) || seen.duplicates.has(attempt.number),
		);
		const count = taken.at(-1)?.attempt ?? (stored.status === 'damaged' ? 1 : 0);
		for (let attempt = 1; attempt <= count; attempt++) {
			if (taken.some((each) => each.attempt === attempt && !isIntent(each))) continue;
			if (!seen.isSearched(true)) return { need: 'closed', isSure: true };
			const { id: number } = identityOf(order, record, attempt);
			this.put({
				attempt,
				number,
				at: taken.at(-1)?.at ?? new Date(0).toISOString(),
				unfound: true,
			});
		}
		return undefined;
	}

	private readEnds(): Need | undefined {
		for (const attempt of this.record.attempts) {
			const { shipmentId: id, end, writtenOff } = attempt;
			if (!id || end || (writtenOff && !this.seen.byId.has(id))) continue;
			const shipment = this.seen.byId.get(id);
			if (shipment === undefined) return { need: 'shipment', id };
			const status = shipment?.status;
			if (status !== 'forwarded' && status !== 'cancelled') continue;
			this.put({ ...attempt, end: status });
		}
		return undefined;
	}

	/** Staff may have had 3PLGuys pack what the order asks for now, which must then not follow again. */
	private checkWhatLeft(): Need | undefined {
		const wasLive = ({ number }: Attempt): boolean =>
			this.stored.record.attempts.some((each) => each.number === number && !each.end);
		const justLeft = this.record.attempts.filter(
			(each) => each.end === 'forwarded' && each.lines && wasLive(each),
		);
		if (justLeft.length === 0 || !this.asked) return undefined;
		if (balanceOf(this.asked, this.record.attempts).every(({ due }) => due === 0)) return undefined;
		for (const attempt of justLeft) {
			const id = String(attempt.shipmentId);
			const products = this.seen.items.get(id);
			if (products === undefined) return { need: 'items', id };
			if (products && !isSameGoods(products, attempt.products ?? []))
				this.put({ ...attempt, products, lines: undefined });
		}
		return undefined;
	}

	/** The order was marked and opened again before any record said that it was marked. */
	private noteUndoneMarks(): undefined {
		if (!this.order.wasCompleted) return;
		for (const attempt of this.record.attempts) {
			const leftAt = Date.parse(this.seen.byId.get(attempt.shipmentId ?? '')?.updatedAt ?? '');
			const wasBeforeItLeft = (this.order.completedAt ?? Infinity) + CLOCK_SLACK_MS < leftAt;
			const mayBeOurs =
				attempt.markingAt !== undefined || (this.stored.status !== 'whole' && !wasBeforeItLeft);
			if (attempt.end === 'forwarded' && !attempt.marked && mayBeOurs)
				this.put({ ...attempt, marked: true });
		}
	}

	private readContents(): Need | undefined {
		for (const [position, attempt] of this.record.attempts.entries()) {
			const { shipmentId: id, check, lines, end } = attempt;
			if (!id || lines || end === 'cancelled' || !this.asked) continue;
			let known = attempt;
			if (!attempt.products) {
				const products = goodsByCheck(this.asked, check) ?? this.seen.items.get(id);
				if (products === undefined) return { need: 'items', id };
				if (products === null) continue;
				const { address } = this.asked;
				const isSame = !check || (address && contentsCheck({ address, lines: products }) === check);
				known = { ...attempt, products, address: isSame ? addressPrint(address) : OTHER_ADDRESS };
			}
			const earlier = this.record.attempts
				.slice(0, position)
				.filter((each) => each.end !== 'cancelled' && !each.writtenOff);
			const attributed = linesOf(known, this.asked, earlier);
			const replacing = unitsBy(
				balanceOf(this.asked, this.record.attempts.slice(0, position)),
				({ id, lost }) => Math.min(lost, attributed?.lines?.[id] ?? 0),
			);
			if (attributed || known !== attempt) this.put({ ...known, ...attributed, replacing });
		}
		return undefined;
	}
}

export function recall(
	order: ShopOrder,
	stored: StoredRecord,
	seen: ShipmentsSeen,
	settings: PlanSettings,
): OrderRecord | Need {
	if (stored.status === 'later') return stored.record;
	const recalling = new Recall(order, stored, seen, settings);
	return recalling.complete() ?? recalling.record;
}
