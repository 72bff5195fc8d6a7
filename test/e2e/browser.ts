import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, selectors } from 'playwright-core';

import { ROOT } from '../n8n/commands';

function findChromium() {
	const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
		['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)),
	);
	const found = process.env.CHROMIUM_PATH ?? onPath.find((path) => existsSync(path));
	if (!found) throw new Error('Install Chromium, or set CHROMIUM_PATH');
	return found;
}

/** A browser that can reach nothing but 127.0.0.1. */
export async function openBrowser() {
	selectors.setTestIdAttribute('data-test-id');
	return await chromium.launch({
		executablePath: findChromium(),
		args: [
			'--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
			'--disable-background-networking',
			'--disable-quic',
		],
	});
}

/** The manual's pictures are renewed by running the tests with UPDATE_SCREENSHOTS=1. */
export async function pictureForManual(page, name) {
	if (!process.env.UPDATE_SCREENSHOTS) return;
	// Toasts cover the output, and the shops' logos are not ours to publish.
	const hidden = '.el-notification, img[src*="shopify" i]';
	await page.addStyleTag({ content: `${hidden} { visibility: hidden !important }` });
	await page.waitForTimeout(1000);
	await page.screenshot({ path: join(ROOT, 'docs/images', `${name}.png`) });
}
