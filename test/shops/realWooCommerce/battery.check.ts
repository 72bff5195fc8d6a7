// Only `npm run check:woocommerce` runs this file.

import { RealWooCommerce } from '.';
import { battery } from '../../shared/sync/battery';
import { Rest } from './rest';
import { targetOf } from './target';

const rest = new Rest(targetOf(process.env));

jest.setTimeout(600_000);
beforeAll(async () => await rest.empty());
afterEach(async () => await rest.empty());

battery(() => new RealWooCommerce(rest));
