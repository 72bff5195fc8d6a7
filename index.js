const { n8n } = require('./package.json');

// The manifest already lists every built class for n8n, so it is the one list.
for (const file of [...n8n.credentials, ...n8n.nodes]) {
	Object.assign(module.exports, require(`./${file}`));
}
