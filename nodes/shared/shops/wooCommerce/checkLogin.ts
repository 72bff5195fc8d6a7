import type { IHttpRequestHelper, IHttpRequestOptions } from 'n8n-workflow';

import type { N8nContext } from '../../http/n8nHelper';
import { Client } from './client';
import { readPage } from './lists';
import { signed, type Login } from './login';

const LIMITS = { maxWaitMs: 0, timeoutMs: 30_000 };

/** Throws the cause if the keys cannot both read and write. It changes nothing in the shop. */
export async function checkLogin({ helpers }: IHttpRequestHelper, login: Login): Promise<void> {
	// A credential has no helper that adds itself to a request.
	const httpRequestWithAuthentication = async (
		_type: string,
		request: IHttpRequestOptions,
	): Promise<unknown> => await helpers.httpRequest(signed(login, request));
	const context = { helpers: { httpRequestWithAuthentication } } as N8nContext;
	const client = new Client(context, login, LIMITS);
	await readPage(client, 'orders', { per_page: 1, _fields: 'id' });
	await client.post('orders/batch', {}, { repeatable: true });
}
