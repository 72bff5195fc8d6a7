import type { IBinaryData, IExecuteFunctions } from 'n8n-workflow';

import { Problem } from '../base/problem';
import { isObject } from '../base/values';
import { requiredText } from '../input/text';
import type { UploadFile } from '../warehouse/api/payload';

/** Where the extension is not the type's last word. */
const EXTENSIONS: Record<string, string | undefined> = { jpeg: 'jpg', plain: 'txt', stream: '' };

function isFile(value: unknown): value is IBinaryData {
	return (
		isObject(value) && typeof value.mimeType === 'string' && ('data' in value || 'id' in value)
	);
}

/** With the workflow's binary mode set to combined, files are in the item's JSON, under `_files`. */
function fileInField(
	context: IExecuteFunctions,
	index: number,
	field: string,
	label: string,
): IBinaryData {
	const { binary, json } = context.getInputData()[index];
	const files = { ...(isObject(json._files) && json._files), ...binary };
	const named = Object.hasOwn(files, field) ? files[field] : undefined;
	if (isFile(named)) return named;
	try {
		const found = context.helpers.assertBinaryData(index, field);
		if (isFile(found)) return found;
	} catch {
		// n8n's own error does not say which fields there are.
	}
	const fields = Object.keys(files);
	throw new Problem(
		`${label}: the item has no file in the binary field "${field}"`,
		fields.length > 0
			? `The item has files in: ${fields.join(', ')}.`
			: "Put the node that has the file directly before this one, or use an expression such as {{ $('Form').item.binary.data }}.",
	);
}

function nameOf({ fileName, fileExtension, mimeType }: IBinaryData, fallback: string): string {
	if (fileName) return fileName;
	const subtype = /\/(?:[\w.]+-)*([a-z\d]+)/i.exec(mimeType)?.[1].toLowerCase() ?? '';
	return [fallback, fileExtension || (EXTENSIONS[subtype] ?? subtype)].filter(Boolean).join('.');
}

/** `source` is the name of a binary field, or a file that an expression took from an earlier node. */
export async function readInputFile(
	context: IExecuteFunctions,
	index: number,
	source: unknown,
	label: string,
	maxBytes: number,
): Promise<UploadFile> {
	const field = isFile(source) ? 'file' : requiredText(source, label);
	const binary = isFile(source) ? source : fileInField(context, index, field, label);
	const refuseOver = (size: number): void => {
		if (size <= maxBytes) return;
		const megabytes = Math.floor(maxBytes / 1_000_000);
		throw new Problem(`${label}: the file is over ${megabytes} MB`, 'Split it into smaller files.');
	};
	// Before it is loaded, where n8n knows the size.
	refuseOver(binary.bytes ?? 0);
	const bytes = await context.helpers.getBinaryDataBuffer(index, binary);
	refuseOver(bytes.length);
	if (bytes.length === 0) {
		throw new Problem(`${label}: the file in "${field}" is empty`, 'Check where it comes from.');
	}
	return { name: nameOf(binary, field), mimeType: binary.mimeType, bytes };
}
