import { asProblem, type Problem } from '../base/problem';
import type { Line } from '../input/lines';
import { optionalText } from '../input/text';
import { withoutGid } from './identity';
import { namingProduct, type PlainLine } from './plainOrder';

type Units = Omit<PlainLine, 'place' | 'id' | 'sku' | 'name'>;

function firstText(line: Line, fields: string[]): string | undefined {
	const texts = fields.map(line.value).filter((value) => typeof value === 'string');
	return texts.find((text) => text.trim())?.trim();
}

/** Reads what every line has beside its units. A fault in either names the product. */
export function readLine(line: Line, readUnits: () => Units): PlainLine {
	const name = firstText(line, ['name', 'title', 'productTitle']);
	let fault: Problem;
	try {
		const id = line.value('id');
		return {
			place: line.place,
			id: id ? withoutGid(String(id)) : undefined,
			sku: optionalText(line.value('sku'), line.label('SKU')),
			name,
			...readUnits(),
		};
	} catch (error) {
		fault = asProblem(error);
	}
	throw namingProduct(fault, { name, sku: firstText(line, ['sku']) });
}
