import type { News } from '../shop';

/** Staff filter by these, and so does the survey. */
export const TAGS: Record<News['stage'], string> = {
	wanted: '3plguys-send-again',
	sent: '3plguys-sent',
	stopping: '3plguys-stopping',
	stopped: '3plguys-stopped',
	left: '3plguys-shipped',
};
