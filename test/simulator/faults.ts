import type { ServerResponse } from 'node:http';

import { errorBody } from './protocol';

export interface Fault {
	/** The request is carried out, and only its reply is spoiled. */
	afterActing?: boolean;
	/** `drop` cuts the connection, `hang` never answers, `stall` stops in mid-body. */
	connection?: 'drop' | 'hang' | 'stall';
	status?: number;
	headers?: Record<string, string>;
	/** Text goes out as a web page, anything else as JSON. */
	body?: unknown;
}

export function answerWithFault(response: ServerResponse, fault: Fault): void {
	const { connection, status = 500, body = errorBody('Injected fault'), headers } = fault;
	if (connection === 'drop') response.destroy();
	else if (connection === 'stall') response.writeHead(200).write('[');
	else if (connection !== 'hang') {
		const type = typeof body === 'string' ? 'text/html' : 'application/json';
		response.writeHead(status, { 'content-type': type, ...headers });
		response.end(typeof body === 'string' ? body : JSON.stringify(body));
	}
}
