import type { Run, Shared } from '../../shared/node/run';
import type { Desk } from '../../shared/warehouse/drafts/submit';
import { WhileOpen } from '../../shared/warehouse/whileOpen';

const whileOpen: Shared<WhileOpen> = (api) => new WhileOpen(api);

export function deskOf(run: Run): Desk {
	return { api: run.api, whileOpen: run.shared(whileOpen) };
}
