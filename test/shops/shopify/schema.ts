import { createHash } from 'node:crypto';
import {
	existsSync,
	mkdirSync,
	mkdtempSync,
	readFileSync,
	renameSync,
	rmSync,
	writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { buildClientSchema, type GraphQLSchema } from 'graphql';

import { command } from '../../n8n/commands';
import { N8N_FOLDER } from '../../n8n/install';
import { prune } from './prune';

export const API_VERSION = '2026-10';

const PACKAGE = '@shopify/dev-mcp@1.16.0';
const CACHE = dirname(N8N_FOLDER);
const WHOLE = `admin_${API_VERSION}.json.gz`;

export interface AdminSchema {
	schema: GraphQLSchema;
	/** For `Type` or `Type.field`, the access scopes of which an app needs one. */
	scopes: Map<string, string[]>;
}

/** A file comes into the cache by a rename, so that another worker never reads half of it. */
async function cached(name: string, make: (folder: string) => Promise<string>): Promise<Buffer> {
	const path = join(CACHE, name);
	if (!existsSync(path)) {
		mkdirSync(CACHE, { recursive: true });
		const folder = mkdtempSync(join(CACHE, 'download-'));
		try {
			renameSync(join(folder, await make(folder)), path);
		} finally {
			rmSync(folder, { recursive: true, force: true });
		}
	}
	return readFileSync(path);
}

/** Shopify's schema is not ours to publish, so it is taken from Shopify's package, once. */
async function download(folder: string): Promise<string> {
	const tarball = await command(['npm', 'pack', PACKAGE, '--silent'], folder);
	const inside = `package/dist/data/${WHOLE}`;
	await command(['tar', '-xzf', tarball.trim(), inside], folder);
	return inside;
}

async function load(): Promise<AdminSchema> {
	const recipe = readFileSync(join(__dirname, 'prune.ts'));
	const name = `admin_${API_VERSION}-${createHash('sha256').update(recipe).digest('hex').slice(0, 8)}.json`;
	const file = await cached(name, async (folder) => {
		const whole = JSON.parse(String(gunzipSync(await cached(WHOLE, download))));
		writeFileSync(join(folder, name), JSON.stringify(prune(whole)));
		return name;
	});
	const { introspection, scopes } = JSON.parse(String(file));
	return {
		schema: buildClientSchema(introspection, { assumeValid: true }),
		scopes: new Map(scopes),
	};
}

let loading: Promise<AdminSchema> | undefined;

export const adminSchema = async (): Promise<AdminSchema> => await (loading ??= load());
