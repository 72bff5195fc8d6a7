const { rm } = require('node:fs/promises');
const { src, dest } = require('gulp');

exports.clean = () => rm('dist', { recursive: true, force: true });

// tsc emits only JavaScript; n8n also loads icons and codex files from dist.
exports.assets = () => src('nodes/**/*.{svg,json}').pipe(dest('dist/nodes'));
