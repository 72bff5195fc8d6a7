import { isObject } from '../base/values';
import { isBlank } from './text';

/** A resource locator wraps what was typed or picked. */
export function locatorValue(parameter: unknown): unknown {
	return isObject(parameter) && 'mode' in parameter ? parameter.value : parameter;
}

export function hasValue(parameter: unknown): boolean {
	return !isBlank(locatorValue(parameter));
}
