import { adminSchema } from '../../shops/shopify/schema';

/** A short run may end before the download does. */
export default async function awaitSchema(): Promise<void> {
	await adminSchema().catch(() => undefined);
}
