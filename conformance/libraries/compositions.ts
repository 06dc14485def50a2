import { checkConformance, formatFault, type Property, type Subject } from '../src/index.js';
import { createBuilder } from './rows.js';

/** A property, a schema that is too odd for the catalogue, and a value that shows the property. */
export type Composition = [property: Property, source: string, value: unknown];

/** The faults of one composition, as text. `scope` holds the names that its code may use. */
export async function faultsOf<Schema>(
  subject: Subject<Schema>,
  scope: Record<string, unknown>,
  [property, source, value]: Composition,
): Promise<string[]> {
  const catalogue = createBuilder<Schema>(scope).entries([['composition', source, [], [value]]]);
  const options = { runs: 0, values: 10, properties: [property] };
  const { faults } = await checkConformance({ ...subject, catalogue }, options);
  return faults.map(formatFault);
}
