export interface Target {
	shopUrl: string;
	consumerKey: string;
	consumerSecret: string;
}

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

function addressOf(text = ''): URL {
	const url = URL.canParse(text) ? new URL(text) : undefined;
	if (url && /^https?:$/.test(url.protocol) && !url.username && !url.password) return url;
	throw new Error(
		'Set WOOCOMMERCE_URL to the address of a test shop, such as http://127.0.0.1:8080.',
	);
}

/** The shop that the environment names. Sends no request. */
export function targetOf(env: Record<string, string | undefined>): Target {
	const url = addressOf(env.WOOCOMMERCE_URL);
	const isLoopback = LOOPBACK.test(url.hostname);
	// Naming the host keeps a yes that was given for one shop from holding for the next.
	if (!isLoopback && env.WOOCOMMERCE_THROWAWAY !== url.hostname) {
		throw new Error(
			`The check makes, completes and deletes orders, and ${url.hostname} is not on this machine. ` +
				`If that shop is a throwaway, set WOOCOMMERCE_THROWAWAY=${url.hostname}.`,
		);
	}
	if (!isLoopback && url.protocol !== 'https:') {
		throw new Error('WOOCOMMERCE_URL must begin with https:// for a shop on another machine.');
	}
	const { WOOCOMMERCE_KEY: consumerKey, WOOCOMMERCE_SECRET: consumerSecret } = env;
	if (!consumerKey || !consumerSecret) {
		throw new Error('Set WOOCOMMERCE_KEY and WOOCOMMERCE_SECRET to a key that may read and write.');
	}
	return { shopUrl: url.origin + url.pathname.replace(/\/+$/, ''), consumerKey, consumerSecret };
}
