import type { Role } from './roles';

/** A column that the user has named. Without a role it is not read. */
export interface NamedColumn {
	header: string;
	/** With `unitsOfSku`, its header is a SKU and its cells are quantities. */
	role?: Role | 'unitsOfSku';
}

/** What a caller may want read in more than one way. */
export interface TableRules {
	/** What only may make a wrong parcel holds its order too, and not only what plainly does. */
	holdsDoubts: boolean;
	/** An order says which export it is from even if that reads as a sheet, and what was not read. */
	reportsReading: boolean;
}

/** All that the reading of a table depends on, beside the table. */
export interface Reading {
	named: NamedColumn[];
	rules: TableRules;
	/** For the times that have no offset. */
	timeZone: string;
	now: number;
}
