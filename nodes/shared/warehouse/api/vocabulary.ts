// The API's values, each with its label in the editor, in the order the dropdowns show them.

type Labels = Record<string, string>;

export const SHIPMENT_STATUSES: Labels = {
	cancelled: 'Cancelled',
	confirmed: 'Confirmed',
	draft: 'Draft',
	forwarded: 'Forwarded',
	pending: 'Pending',
	pending_cancel: 'Pending Cancellation',
	processing: 'Processing',
	received: 'Received',
	rejected: 'Rejected',
};

export const SHIPMENT_TYPES: Labels = {
	'inbound-container': 'Inbound Container',
	'inbound-ltl': 'Inbound LTL',
	'inbound-spd': 'Inbound Small Parcel',
	'outbound-ltl': 'Outbound LTL',
	'outbound-pickpack': 'Outbound Pick & Pack',
	'outbound-spd': 'Outbound Small Parcel',
};

export const INVOICE_STATUSES: Labels = {
	cancelled: 'Cancelled',
	collecting: 'In Collections',
	paid: 'Paid',
	pending_payment: 'Payment Pending',
	refunded: 'Refunded',
	unpaid: 'Unpaid',
};

export const NOTIFICATION_TYPES: Labels = {
	invoice: 'Invoice',
	shipment: 'Shipment',
	system: 'System',
};

export const SEVERITIES: Labels = {
	action_required: 'Action Required',
	info: 'Info',
	warning: 'Warning',
};
