import type { Kind } from '../codec/alternatives.js';
import type { JSONSchema } from '../json-schema/model.js';
import { nativeSchema } from '../json-schema/native.js';
import { literals } from './data.js';
import { type Flow, lostCheck, type Side } from './flow.js';
import { never } from './nodes.js';

/** A value that passes as it is. */
export function leaf(schema: JSONSchema, kind?: Kind): Flow {
  return { schema, steps: [], kind };
}

export function native({ purpose }: Side, kind: 'date' | 'bigint' | 'file'): Flow {
  return leaf(nativeSchema(kind, purpose), kind);
}

/** An instance of a class, if it is one that a request can hold. */
export function instance(side: Side, type: unknown): Flow | undefined {
  if (type === Date) return native(side, 'date');
  return type === File || type === Blob ? native(side, 'file') : undefined;
}

/** One of some exact values. */
export function oneOf(side: Side, values: readonly unknown[]): Flow {
  const kinds = new Set(values.map((value) => (value === null ? 'null' : typeof value)));
  const flow = leaf(literals(side, values), kinds.size === 1 ? ([...kinds][0] as Kind) : undefined);
  return { ...flow, isOptional: kinds.has('undefined'), isMurky: kinds.has('bigint') };
}

/** A value that JSON lacks, such as a `Map`, so that nothing that is sent can pass. */
export function unsendable(): Flow {
  return leaf(never());
}

export function unknownType(type: string): Flow {
  return { ...lostCheck(type, 'This type is newer than the adapter.'), steps: undefined };
}
