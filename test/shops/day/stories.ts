import type { Organization, Shipment } from '../../simulator/organization';
import type { OrderDetails, Units } from '../testShop';
import type { Sale } from './sale';

export const HOUR = 3_600_000;

type InShop = (sale: Sale) => unknown;
type AtWarehouse = (sale: Sale, shipment: Shipment, org: Organization) => unknown;

/** A shipment's status at the end of the day, and which version of the order it holds. */
type Parcel = ['forwarded' | 'processing' | 'cancelled', 'whenDue' | 'now' | Units];

/** What happens to one order, and what must come of it. */
export interface Story {
	name: string;
	/** Its weight among the stories, if more than 1. */
	share?: number;
	details?: OrderDetails;
	/** In place of a random one. */
	basket?: Units;
	hoursOld?: number;
	placed?: InShop;
	/** After the workflow has seen the order once, and before the hold window ends. */
	inHoldWindow?: InShop;
	/** Three hours after it was placed. Until then it must not be sent. */
	released?: InShop;
	/** These three meet only its first shipment. */
	whenPending?: AtWarehouse;
	whenProcessing?: AtWarehouse;
	whenCancelled?: AtWarehouse;
	/** The warehouse leaves the shipment in this status. */
	restsAt?: string;
	parcels: Parcel[];
	/** Its goods do not come out of the warehouse's stock. */
	isNotOurs?: boolean;
	/** The problems that are told of it. */
	told?: string[];
}

const cancel: InShop = (sale) => sale.cancel();
const refundInFull: InShop = (sale) => sale.refundInFull();
const refundOne: InShop = (sale) => sale.refundOne();
const upsell: InShop = (sale) => sale.add('PIN');
const move: InShop = (sale) => sale.move();
const hold: InShop = ({ shop, order }) => shop.hold(order);
const release: InShop = ({ shop, order }) => shop.release(order);
const pay: InShop = ({ shop, order }) => shop.pay(order);

const SHIPS: Parcel[] = [['forwarded', 'whenDue']];
const STOPPED: Parcel[] = [['cancelled', 'whenDue']];
const REPLACED: Parcel[] = [...STOPPED, ['forwarded', 'now']];
/** While it is being packed, and when it has left all the same. */
const TOO_LATE = ['tooLate', 'tooLate'];

export const PLAIN: Story = { name: 'plain', share: 18, parcels: SHIPS };

export const STORIES: Story[] = [
	PLAIN,
	{ name: 'with a note', details: { note: 'Like [ref: 1001], {{ 1 + 1 }}' }, parcels: SHIPS },
	{ name: 'with a download', placed: (sale) => sale.add('EBOOK'), parcels: SHIPS },
	{ name: 'upsold', share: 2, inHoldWindow: upsell, parcels: SHIPS },
	{ name: 'partly refunded', share: 2, inHoldWindow: refundOne, parcels: SHIPS },
	{ name: 'address corrected', inHoldWindow: move, parcels: SHIPS },
	{ name: 'paid late', details: { isPaid: false }, released: pay, parcels: SHIPS },
	{ name: 'on hold', placed: hold, released: release, parcels: SHIPS },

	{ name: 'never paid', details: { isPaid: false }, parcels: [] },
	{ name: 'picked up', details: { isPickup: true }, basket: { 'NOT-STOCKED': 1 }, parcels: [] },
	{ name: 'before the start date', hoursOld: 200, isNotOurs: true, parcels: [] },
	{ name: 'cancelled at once', inHoldWindow: cancel, parcels: [] },
	{ name: 'refunded at once', inHoldWindow: refundInFull, parcels: [] },

	{ name: 'cancelled in time', share: 2, whenPending: cancel, parcels: STOPPED },
	{ name: 'refunded in time', whenPending: refundInFull, parcels: STOPPED },
	{ name: 'goods refunded in time', whenPending: (s) => s.refundAllGoods(), parcels: STOPPED },
	{ name: 'moved in time', share: 2, whenPending: move, parcels: REPLACED },
	{ name: 'upsold in time', whenPending: upsell, parcels: REPLACED },
	{ name: 'partly refunded in time', whenPending: refundOne, parcels: REPLACED },
	{ name: 'held in time', whenPending: hold, whenCancelled: release, parcels: REPLACED },

	{ name: 'cancelled too late', whenProcessing: cancel, parcels: SHIPS, told: TOO_LATE },
	{ name: 'moved too late', whenProcessing: move, parcels: SHIPS, told: TOO_LATE },
	{
		name: 'upsold while it was packed',
		whenProcessing: upsell,
		parcels: [...SHIPS, ['forwarded', { PIN: 1 }]],
	},

	{
		name: 'an unknown SKU',
		placed: (sale) => sale.add('NOT-STOCKED'),
		parcels: [],
		told: ['cannotSend'],
	},
	{ name: 'no ZIP', details: { address: { zip: '' } }, parcels: [], told: ['cannotSend'] },
	{ name: 'held for days', placed: hold, hoursOld: 80, parcels: [], told: ['held'] },
	{
		name: 'stalled at the warehouse',
		whenProcessing: (_, shipment) => {
			shipment.updatedAt = new Date(Date.now() - 80 * HOUR).toISOString();
		},
		restsAt: 'processing',
		parcels: [['processing', 'whenDue']],
		told: ['shipmentStuck'],
	},
	{
		name: 'dropped by the warehouse',
		whenPending: (_, shipment, org) => org.setStatus(shipment, 'cancelled'),
		parcels: STOPPED,
		told: ['cancelledByWarehouse'],
	},
];
