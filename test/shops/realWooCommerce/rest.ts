import type { Target } from './target';

/** On every order and product that the check makes, so that it deletes no others. */
export const OURS = { key: '_3plguys_check', value: 'yes' };

/** A real shop's REST API. Any refusal throws. */
export class Rest {
	constructor(readonly target: Target) {}

	async call(method: string, path: string, body?: object) {
		const { shopUrl, consumerKey, consumerSecret } = this.target;
		const response = await fetch(`${shopUrl}/wp-json/wc/v3/${path}`, {
			method,
			redirect: 'manual',
			headers: {
				authorization: `Basic ${btoa(`${consumerKey}:${consumerSecret}`)}`,
				'content-type': 'application/json',
			},
			body: JSON.stringify(body),
		}).catch(({ cause, message }) => {
			throw new Error(`${shopUrl} did not answer: ${cause?.message ?? message}`);
		});
		const text = await response.text();
		if (response.ok) return JSON.parse(text);
		throw new Error(`${method} ${path} gave ${response.status}: ${text.slice(0, 300)}`);
	}

	async describe(): Promise<string> {
		const fields = 'environment.version,environment.wp_version,settings.HPOS_enabled';
		const { environment, settings } = await this.call('GET', `system_status?_fields=${fields}`);
		const storage = settings.HPOS_enabled ? 'in tables of their own (HPOS)' : 'as posts';
		return `WooCommerce ${environment.version} on WordPress ${environment.wp_version}, with orders ${storage}`;
	}

	/**
	 * Deletes what the check made. Sync sees the whole shop, so it would complete other people's
	 * orders and set their stock: a shop that has any is refused.
	 */
	async empty(): Promise<void> {
		for (;;) {
			const lists = {
				orders: await this.call('GET', 'orders?per_page=100&_fields=id,meta_data'),
				products: await this.call('GET', 'products?per_page=100&_fields=id,meta_data'),
			};
			for (const [kind, list] of Object.entries(lists)) {
				if (list.every(({ meta_data }) => meta_data.some(({ key }) => key === OURS.key))) continue;
				throw new Error(
					`The shop has ${kind} that the check did not make. It needs an empty shop.`,
				);
			}
			for (const [kind, list] of Object.entries(lists)) {
				if (list.length > 0) await this.deleteAll(kind, list);
			}
			if (Object.values(lists).every((list) => list.length < 100)) return;
		}
	}

	private async deleteAll(kind: string, list: Array<{ id: number }>): Promise<void> {
		const reply = await this.call('POST', `${kind}/batch`, { delete: list.map(({ id }) => id) });
		const failed = reply.delete.find(({ error }) => error);
		if (failed) throw new Error(`Could not delete ${kind}/${failed.id}: ${failed.error.message}`);
	}
}
