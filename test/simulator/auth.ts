import { createHash, randomBytes } from 'node:crypto';

import type { Organization } from './organization';
import { ok, Refusal, refuseIf, type Reply } from './protocol';

export const ALL_SCOPES = [
	'inventory',
	'shipments',
	'notifications',
	'invoices',
	'locations',
	'user-account',
	'recommendations',
];

export interface Grant {
	org: Organization;
	scopes: string[];
	/** The key or OAuth client whose quota the request counts against. */
	client: string;
	expiresAt?: number;
}

const secret = (prefix: string): string => prefix + randomBytes(18).toString('hex');

export class Auth {
	readonly app = {
		clientId: 'simulated-app',
		clientSecret: secret('cs_'),
		redirectUris: [] as string[],
	};
	private readonly bearers = new Map<string, Grant>();
	private readonly refreshTokens = new Map<string, Grant>();
	private readonly codes = new Map<
		string,
		{ grant: Grant; redirectUri: string; challenge: string | null }
	>();

	/** `consenting` is the organization whose user approves an authorization request. */
	constructor(private readonly consenting: Organization) {}

	issueKey(scopes = ALL_SCOPES, org = this.consenting): string {
		const key = secret('3pl_');
		this.bearers.set(key, { org, scopes, client: key });
		return key;
	}

	issueTokens(scopes = ALL_SCOPES, org = this.consenting) {
		const grant = { org, scopes, client: this.app.clientId };
		const [access, refresh] = [secret('at_'), secret('rt_')];
		this.bearers.set(access, { ...grant, expiresAt: Date.now() + 3_600_000 });
		this.refreshTokens.set(refresh, grant);
		return {
			access_token: access,
			token_type: 'Bearer',
			expires_in: 3600,
			refresh_token: refresh,
			scope: scopes.join(' '),
		};
	}

	revoke(token: string): void {
		this.bearers.delete(token);
		this.refreshTokens.delete(token);
	}

	expireAccessTokens(): void {
		for (const grant of this.bearers.values()) if (grant.expiresAt) grant.expiresAt = 1;
	}

	grantFor(header = ''): Grant {
		const grant = this.bearers.get(/^Bearer (\S+)$/.exec(header)?.[1] ?? '');
		if (!grant || (grant.expiresAt ?? Infinity) < Date.now())
			throw new Refusal(401, 'Invalid or expired token');
		return grant;
	}

	authorize(query: URLSearchParams): Reply {
		const redirectUri = query.get('redirect_uri') ?? '';
		const challenge = query.get('code_challenge');
		const scopes = query.get('scope')?.split(' ') ?? ALL_SCOPES;
		refuseIf(query.get('response_type') !== 'code', 'Unsupported response type');
		refuseIf(query.get('client_id') !== this.app.clientId, 'Unknown client');
		refuseIf(!this.app.redirectUris.includes(redirectUri), 'Redirect URI is not registered');
		refuseIf(
			challenge && query.get('code_challenge_method') !== 'S256',
			'Unsupported challenge method',
		);
		refuseIf(
			scopes.some((scope) => !ALL_SCOPES.includes(scope)),
			'Unknown scope',
		);
		const code = secret('code_');
		const grant = { org: this.consenting, scopes, client: this.app.clientId };
		this.codes.set(code, { grant, redirectUri, challenge });
		const answer = new URLSearchParams({ code, state: query.get('state') ?? '' });
		return { status: 302, headers: { location: `${redirectUri}?${answer}` } };
	}

	token(contentType: string, bytes: Buffer): Reply {
		refuseIf(!contentType.startsWith('application/x-www-form-urlencoded'), 'Expected a form');
		const form = Object.fromEntries(new URLSearchParams(bytes.toString()));
		if (form.client_id !== this.app.clientId || form.client_secret !== this.app.clientSecret) {
			throw new Refusal(401, 'Invalid client credentials');
		}
		const { scopes, org } = this.redeem(form);
		return ok(this.issueTokens(scopes, org));
	}

	private redeem(form: Record<string, string>): Grant {
		if (form.grant_type === 'refresh_token') {
			const grant = this.refreshTokens.get(form.refresh_token);
			if (!grant) throw new Refusal(400, 'Invalid refresh token');
			this.refreshTokens.delete(form.refresh_token);
			return grant;
		}
		refuseIf(form.grant_type !== 'authorization_code', 'Unsupported grant type');
		const code = this.codes.get(form.code);
		this.codes.delete(form.code);
		if (!code) throw new Refusal(400, 'Invalid or expired code');
		refuseIf(code.redirectUri !== form.redirect_uri, 'Redirect URI does not match');
		const proof = createHash('sha256')
			.update(form.code_verifier ?? '')
			.digest('base64url');
		refuseIf(code.challenge && code.challenge !== proof, 'Invalid code verifier');
		return code.grant;
	}
}
