import { randomUUID } from 'node:crypto';

import { Problem } from '../../base/problem';
import type { Payload } from '../../http/types';

const MAX_BODY_BYTES = 10_000_000;

function withinLimit(payload: Payload, label: string): Payload {
	if (payload.bytes.length <= MAX_BODY_BYTES) return payload;
	throw new Problem(
		`${label} is over the 10 MB that 3PLGuys accepts (${payload.bytes.length} bytes)`,
		'Make it smaller or split it.',
	);
}

export function jsonPayload(body: unknown, label = 'The request'): Payload {
	const bytes = Buffer.from(JSON.stringify(body));
	return withinLimit({ contentType: 'application/json', bytes }, label);
}

export interface UploadFile {
	name: string;
	mimeType: string;
	bytes: Buffer;
}

/** Escapes as browsers do, so that a name cannot end its quotes or its header line. */
function quoted(text: string): string {
	return `"${text.replace(/["\\\p{Cc}]/gu, encodeURIComponent)}"`;
}

export function multipartPayload(field: string, file: UploadFile, label: string): Payload {
	const boundary = randomUUID();
	const mimeType = /^[\w.+-]+\/[\w.+-]+/.exec(file.mimeType)?.[0] ?? 'application/octet-stream';
	const head = [
		`--${boundary}`,
		`Content-Disposition: form-data; name=${quoted(field)}; filename=${quoted(file.name)}`,
		`Content-Type: ${mimeType}`,
		'\r\n',
	].join('\r\n');
	const bytes = Buffer.concat([
		Buffer.from(head),
		file.bytes,
		Buffer.from(`\r\n--${boundary}--\r\n`),
	]);
	return withinLimit({ contentType: `multipart/form-data; boundary=${boundary}`, bytes }, label);
}
