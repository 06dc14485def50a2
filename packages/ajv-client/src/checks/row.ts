import type { PartialTable } from './table.js';

/** A check or a step of a manifest, which a newer release may have written. */
export interface StoredRow {
  name: string;
}

/** Makes a row ready to run, unless the table lacks its name or it cannot run here. */
export function prepare<Run>(table: PartialTable<Run>, row: StoredRow): Run | undefined {
  if (row.name in Object.prototype) return undefined;
  try {
    return table[row.name]?.(row as never, table);
  } catch {
    // Stored validators prepare their rows as they are imported, which must not fail.
    return undefined;
  }
}
