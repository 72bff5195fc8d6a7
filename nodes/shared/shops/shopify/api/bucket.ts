import type { Cost, Job } from './types';

const MUTATION_POINTS = 10;

/** Shopify's allowance of points, as its last reply stated it. */
export class Bucket {
	private status?: Cost['throttleStatus'];
	private statedAt = 0;
	private readonly lastPoints = new Map<Job, number>();

	note(job: Job, cost?: Cost): void {
		if (cost?.requestedQueryCost) this.lastPoints.set(job, cost.requestedQueryCost);
		if (!cost?.throttleStatus) return;
		this.status = cost.throttleStatus;
		this.statedAt = Date.now();
	}

	/** A guess at what a request will ask for. */
	pointsFor(job: Job, calls: number): number {
		return job.operation === 'mutation' ? calls * MUTATION_POINTS : (this.lastPoints.get(job) ?? 0);
	}

	msUntil(points: number): number {
		if (!this.status?.restoreRate) return 0;
		const { currentlyAvailable, maximumAvailable, restoreRate } = this.status;
		const lacking = Math.min(points, maximumAvailable) - currentlyAvailable;
		return Math.max(0, Math.ceil((lacking / restoreRate) * 1000) - (Date.now() - this.statedAt));
	}
}
