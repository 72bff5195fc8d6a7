import { clock } from '../../../support/clock';
import { seededRandom } from '../../../support/random';
import type { OutgoingRequest } from '../../../support/shopNode';
import { DAY, isMark, isRecord, MINUTE, problems, type Scene } from '../battery/scene';
import { EVENTS } from './events';
import { Watched } from './oracle';

const ORDERS = 8;
const ROUNDS = 10;

const isWrite = ({ method, body }: OutgoingRequest) =>
	method !== 'GET' && !body.includes('"query":"query');
const readsOrders = ({ method, path }: OutgoingRequest) =>
	method === 'GET' && /\/wc\/v3\/orders(\/\d+)?(\?|$)/.test(path);

/** Random events in the shop and the warehouse, between and during runs that may die or overlap. */
export class Story {
	readonly diary: string[] = [];
	private readonly random;
	private readonly watched: Watched[] = [];
	private skus: string[];
	private runsGoing = 0;
	private runsBegun = 0;

	constructor(
		private readonly s: Scene,
		seed: number,
	) {
		this.random = seededRandom(seed);
	}

	async play(): Promise<void> {
		const { s, random } = this;
		this.skus = [s.mug, s.tee, await s.product('CAP'), await s.product('PIN')];
		for (let round = 0; round < ROUNDS; round++) {
			for (let n = 0; n < 2 && this.watched.length < ORDERS; n++) await this.place();
			await this.events(3 + random.below(6));
			if (random.chance(0.15)) s.node.loseState();
			await this.run({ mayDie: random.chance(0.35), mayStall: random.chance(0.45) });
			clock.skip(10 * MINUTE);
		}
		await this.comeToRest();
	}

	private async place(): Promise<void> {
		const { s, random } = this;
		const asked = { [s.mug]: 1 + random.below(3), ...(random.chance(0.5) && { [s.tee]: 2 }) };
		const isPaid = random.chance(0.85);
		const order = await s.place(asked, { isPaid });
		const first = { asked, isPaid, street: order.address.street, isHeld: false, isOver: false };
		this.watched.push(new Watched(s, order, { ...first, byHand: [] }));
		this.diary.push(`${order.number} placed ${JSON.stringify(first)}`);
	}

	private async events(count: number): Promise<void> {
		const { s, random } = this;
		for (let n = 0; n < count; n++) {
			const w = random.pick(this.watched);
			await w.audit();
			const sku = random.pick(Object.keys(w.now.asked));
			const newSku = this.skus.find((each) => !(each in w.now.asked));
			const moment = { s, w, sku, newSku, random, view: await s.shop.view(w.order) };
			const possible = Object.entries(EVENTS).filter(([, { can }]) => can(moment));
			const name = random.pick(possible.flatMap(([key, { weight }]) => Array(weight).fill(key)));
			if (!name || w.hasRaced) continue;
			await EVENTS[name].happen(moment);
			this.diary.push(`${w.order.number} ${name}${/One|one/.test(name) ? ` ${sku}` : ''}`);
		}
	}

	/** While a run is held up, the world goes on, and so may another worker. */
	private async meanwhile(): Promise<void> {
		await this.events(1 + this.random.below(5));
		while (this.random.chance(0.5)) {
			await this.run({ mayDie: this.random.chance(0.3) });
			await this.events(this.random.below(5));
		}
	}

	private async run({ mayDie = false, mayStall = false, byHand = false } = {}) {
		const { s, random, watched, diary } = this;
		const isAlone = this.runsGoing++ === 0;
		this.runsBegun++;
		if (isAlone) for (const w of watched) w.oldestInUse = w.versions.length - 1;
		const strikes = (request: OutgoingRequest, what: string) =>
			random.chance(isWrite(request) ? 0.25 : 0.04) &&
			diary.push(
				`  ${what} at ${request.method} ${request.path.slice(0, 40)} ${request.body.slice(0, 50)}`,
			);
		const afterActing = random.chance(0.6);
		const at = (request) => strikes(request, afterActing ? 'dies just after' : 'dies');

		let stall;
		const look = () => [watched.map((w) => w.versions.length), this.runsBegun];
		let [read, runsAtRead] = look();
		const onRequest = async (request: OutgoingRequest) => {
			if (mayStall && !stall && strikes(request, 'stalls')) stall = this.meanwhile();
			await stall;
			if (readsOrders(request)) [read, runsAtRead] = look();
			if (s.shop.platform !== 'wooCommerce') return;
			const isIn = ({ id }) => new RegExp(`\\b${id}\\b`).test(request.path + request.body);
			for (const [n, w] of watched.entries()) {
				if (!isIn(w.order)) continue;
				w.hasRaced ||= isMark(request) && w.versions.length > read[n];
				w.isObscured ||= isRecord(request) && this.runsBegun > runsAtRead;
			}
		};

		diary.push(isAlone ? 'run' : 'another worker runs');
		const kill = mayDie ? { at, afterActing } : undefined;
		const workflowId = isAlone ? undefined : s.sku('other');
		const run = await s.node.sync({}, { kill, onRequest, workflowId, byHand });
		await stall;
		this.runsGoing--;
		const items = [...run.done, ...run.attention];
		diary.push(`  gives ${items.map((i) => `${i.shopOrder?.reference} ${i.action ?? i.problem}`)}`);
		if (!run.wasKilled) expect(run.error?.message).toBeUndefined();

		for (const w of watched) {
			w.wasTold ||= problems(run, w.order).length > 0;
			await w.audit();
			if (isAlone && !stall && !run.wasKilled) w.auditFollowed();
		}
		return run;
	}

	private async comeToRest(): Promise<void> {
		const { s, watched } = this;
		for (let round = 0, isBusy = true; isBusy; round++) {
			expect(round).toBeLessThan(8);
			const { done } = await this.run();
			const open = watched.filter((w) => /^(pending|processing)/.test(w.latest?.status));
			s.confirmCancellations();
			for (const w of open) if (w.latest.status !== 'cancelled') s.move(w.order, 'forwarded');
			isBusy = done.length + open.length > 0;
			this.diary.push('the warehouse finishes all');
		}
		clock.skip(4 * DAY);
		const last = await this.run({ byHand: true });
		for (const w of watched) await w.auditEnding(problems(last, w.order).length > 0);
	}
}
