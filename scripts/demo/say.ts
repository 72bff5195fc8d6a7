/** Prints who did what, in two columns. */
export function say(who: string, text: string): void {
	const margin = ' '.repeat(11);
	console.log(who.padEnd(margin.length) + text.trim().replaceAll('\n', `\n${margin}`));
}
