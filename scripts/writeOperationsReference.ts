// `npm run docs:operations`: renews docs/operations.md from the nodes.

import { writeFileSync } from 'node:fs';

import { operationsReference, REFERENCE_FILE } from './reference/operationsReference';

writeFileSync(REFERENCE_FILE, operationsReference());
