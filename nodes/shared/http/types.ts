export type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
export type Query = Record<string, string | number | boolean | undefined>;

export interface Payload {
	contentType: string;
	bytes: Buffer;
}

export interface HttpRequest {
	method: Method;
	/** With its query, already encoded. */
	path: string;
	payload?: Payload;
	timeoutMs: number;
}

export interface HttpReply {
	status: number;
	headers: Record<string, string | undefined>;
	text: string;
}

export interface NoReply {
	status?: undefined;
	reason: string;
	/** No connection was made, so the server cannot have acted. */
	neverSent: boolean;
}

/** Sends one authenticated request, once. */
export interface Transport {
	(request: HttpRequest): Promise<HttpReply | NoReply>;
	/** A fingerprint of whose quota the requests count against. */
	quotaHolder?: string;
}

export interface Limits {
	maxWaitMs: number;
	timeoutMs: number;
}
