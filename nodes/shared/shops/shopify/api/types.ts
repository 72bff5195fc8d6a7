/** One top-level field of a request. What users typed is only ever in its variables. */
export interface Call {
	text: string;
	variables?: Record<string, [type: string, value: unknown]>;
}

/** A kind of request, for which the client learns how much fits into one. */
export interface Job {
	name: string;
	operation: 'query' | 'mutation';
	/** The size to start from: of a page, or of a batch of calls. */
	largest: number;
	/** Sending it twice could do its work twice. */
	isOnceOnly?: true;
}

export interface GraphqlError {
	message: string;
	path?: Array<string | number>;
	extensions?: { code?: string };
}

/** What came back for one call. The errors' paths begin inside it. */
export interface Answer<Value> {
	value: Value | null;
	errors: GraphqlError[];
	/** An earlier try may have been carried out as well. */
	wasResent: boolean;
}

export interface Cost {
	requestedQueryCost?: number;
	throttleStatus?: { maximumAvailable: number; currentlyAvailable: number; restoreRate: number };
}

export interface GraphqlReply {
	data?: Record<string, unknown> | null;
	errors?: GraphqlError[];
	extensions?: { cost?: Cost };
}

export interface Page<Node> {
	nodes: Node[];
	pageInfo: { hasNextPage: boolean; endCursor: string | null };
}

export interface UserError {
	code?: string | null;
	field: string[] | null;
	message: string;
}

export interface Payload {
	userErrors: UserError[];
}
