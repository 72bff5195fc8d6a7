import type { IDataObject } from 'n8n-workflow';

import { Problem } from '../base/problem';
import { optionalDate } from '../input/dates';
import { optionalDuration, readWholeNumber } from '../input/numbers';
import { isBlank, optionalText, readFlag, readTextList } from '../input/text';
import { withoutGid } from './identity';
import { RULES, type Rules } from './rules';
import { normalStatus } from './shopStates';

/** What the user's options say about which orders and lines go. */
export interface Policy {
	rules: Rules;
	holdMinutes: number;
	createdAfter?: string;
	extraPaymentStates: string[];
	extraStatuses: string[];
	shipTestOrders: boolean;
	shipRiskyOrders: boolean;
	allowInternational: boolean;
	locationId?: string;
	fulfillmentServices: string[];
	stockedBundles: string[];
	skipSkus: string[];
	leaveOutLinesWithoutSku: boolean;
	attempt: number;
	resendFulfilled: boolean;
}

export function readSkipSkus(options: IDataObject): string[] {
	return readTextList(options.skipSkus, 'SKUs to Leave Out');
}

export function allowsInternational(options: IDataObject): boolean {
	return readFlag(options.allowInternational, 'Allow Addresses Outside the US');
}

export function readAttempt(options: IDataObject): number | undefined {
	return isBlank(options.attempt) ? undefined : readWholeNumber(options.attempt, 'Attempt');
}

function readLocationId(value: unknown): string | undefined {
	const text = optionalText(value, 'Location ID');
	return text && String(readWholeNumber(withoutGid(text), 'Location ID'));
}

function lowerCaseList(value: unknown, label: string): string[] {
	return readTextList(value, label).map((word) => word.toLowerCase());
}

export function readPolicy(options: IDataObject, timeZone: string, rules = RULES): Policy {
	const attempt = readAttempt(options) ?? 1;
	const resendFulfilled = readFlag(options.resendFulfilled, 'Send Fulfilled Lines Again');
	if (resendFulfilled && attempt === 1) {
		throw new Problem(
			'Send Fulfilled Lines Again needs an Attempt of 2 or more',
			'It is for replacing a lost parcel. Add the option Attempt, or turn it off.',
		);
	}
	return {
		rules,
		holdMinutes: optionalDuration(options.holdMinutes, 'Hold for Minutes') ?? 0,
		createdAfter: optionalDate(options.createdAfter, 'Created After', timeZone),
		extraPaymentStates: lowerCaseList(options.extraPaymentStates, 'Also Ship Payment States'),
		extraStatuses: readTextList(options.extraStatuses, 'Also Ship Statuses').map(normalStatus),
		shipTestOrders: readFlag(options.shipTestOrders, 'Ship Test Orders'),
		shipRiskyOrders: readFlag(options.shipRiskyOrders, 'Ship Risky Orders'),
		allowInternational: allowsInternational(options),
		locationId: readLocationId(options.locationId),
		fulfillmentServices: lowerCaseList(options.fulfillmentServices, 'Own Fulfillment Services'),
		stockedBundles: readTextList(options.stockedBundles, 'Stocked Bundles'),
		skipSkus: readSkipSkus(options),
		leaveOutLinesWithoutSku: readFlag(
			options.leaveOutLinesWithoutSku,
			'Leave Out Lines Without a SKU',
		),
		attempt,
		resendFulfilled,
	};
}
