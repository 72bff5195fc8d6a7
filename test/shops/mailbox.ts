import type { AddressInfo } from 'node:net';
import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';

export interface Email {
	to: string[];
	subject: string;
	text: string;
	html: string | false;
}

export const OWNER = 'owner@shop.example';
export const SENDER = 'n8n@shop.example';

const LOGIN = { user: 'shop', password: 'stand-in' };

/** A real SMTP server on loopback that keeps what it is sent. */
export class Mailbox {
	readonly emails: Email[] = [];
	isDown = false;
	refused = 0;

	private readonly server = new SMTPServer({
		disabledCommands: ['STARTTLS'],
		allowInsecureAuth: true,
		disableReverseLookup: true,
		closeTimeout: 100,
		onAuth: ({ username, password }, _, done) =>
			username === LOGIN.user && password === LOGIN.password
				? done(null, { user: username })
				: done(new Error('Wrong login')),
		onData: async (stream, { envelope }, done) => {
			const { subject = '', text = '', html } = await simpleParser(stream);
			if (this.isDown) {
				this.refused++;
				return done(Object.assign(new Error('Try again later'), { responseCode: 451 }));
			}
			this.emails.push({ to: envelope.rcptTo.map(({ address }) => address), subject, text, html });
			done();
		},
	});

	/** What goes into n8n's SMTP credential. */
	get credential() {
		const { port } = this.server.server.address() as AddressInfo;
		return { ...LOGIN, host: '127.0.0.1', port, secure: false, disableStartTls: true };
	}

	/** Of all emails. The shops' workflows write one for each thing that they tell. */
	get paragraphs(): string[] {
		return this.emails.flatMap(({ text }) => text.trim().split('\n\n'));
	}

	async start(): Promise<this> {
		// A client that is killed in mid-message is no fault of the server.
		this.server.on('error', () => undefined);
		await new Promise<void>((resolve) => this.server.listen(0, '127.0.0.1', resolve));
		return this;
	}

	async stop(): Promise<void> {
		await new Promise<void>((resolve) => this.server.close(resolve));
	}
}
