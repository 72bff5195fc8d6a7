import { adminSchema } from '../../shops/shopify/schema';

/** A first run downloads it while other tests play. If that fails, the tests that need it say why. */
export default function fetchSchema({ testPathPattern, testNamePattern, maxWorkers }): void {
	const isWholeSuite = !testPathPattern && !testNamePattern && maxWorkers > 1;
	if (isWholeSuite) adminSchema().catch(() => undefined);
}
