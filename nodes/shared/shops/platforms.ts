import type { Platform } from './shop';
import { shopify } from './shopify/platform';
import { wooCommerce } from './wooCommerce/platform';

/** The first is the default. */
export const PLATFORMS: Platform[] = [shopify, wooCommerce];
