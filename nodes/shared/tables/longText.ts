/** What the CSV reader needs of a text. A string will do. */
export interface Text {
	length: number;
	slice(from: number, to: number): string;
}

const READ_AHEAD = 1 << 20;

/** A text kept in parts, as joining 50 MB of them would hold up n8n for a third of a second. */
export class LongText implements Text {
	length = 0;
	private readonly parts: Array<{ start: number; text: string }> = [];
	private joined = { start: 0, end: 0, text: '' };

	append(text: string): void {
		this.parts.push({ start: this.length, text });
		this.length += text.length;
	}

	slice(from: number, to: number): string {
		// Slices that are read in order mostly lie within the stretch that was joined last.
		if (from < this.joined.start || to > this.joined.end) this.join(from, to + READ_AHEAD);
		return this.joined.text.slice(from - this.joined.start, to - this.joined.start);
	}

	private join(from: number, to: number): void {
		const within = this.parts.filter(({ start, text }) => start < to && start + text.length > from);
		const pieces = within.map(({ start, text }) =>
			text.slice(Math.max(0, from - start), to - start),
		);
		this.joined = { start: from, end: to, text: pieces.join('') };
	}
}
