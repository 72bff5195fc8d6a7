// The build copies package.json into dist/, so this path holds there too.
import { name, version } from '../../../package.json';

export const USER_AGENT = `${name}/${version}`;
