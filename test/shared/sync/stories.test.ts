import { range } from '../../support/random';
import { onBothShops } from './standIns';
import { Story } from './stories/story';

// SYNC_STORIES=300 plays more, and -t "story 17$" with it plays one again.
const STORIES = Number(process.env.SYNC_STORIES ?? 3);

for (const seed of range(STORIES)) {
	onBothShops(`random story ${seed}`, async (s) => {
		const story = new Story(s, seed);
		await story.play().catch((error) => {
			throw new Error(`${error.message}\n\n${story.diary.join('\n')}`);
		});
	});
}
