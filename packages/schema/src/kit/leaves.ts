import type { Check } from '../checks/check.js';
import type { JSONSchema, JSONType, Kind } from '../model/json-schema.js';
import { nativeSchema } from '../model/native.js';
import { both, never } from '../model/nodes.js';
import type { Mode } from '../model/options.js';
import { isScalar } from '../model/values.js';
import type { Fragment } from './fragment.js';

export function leaf(schema: JSONSchema, kind?: Kind): Fragment {
  return { schema, steps: [], kind };
}

export function scalar({ purpose }: Mode, kind: Exclude<Kind, 'array' | 'object'>): Fragment {
  const isNative = kind === 'date' || kind === 'bigint' || kind === 'file';
  return leaf(isNative ? nativeSchema(kind, purpose) : { type: kind }, kind);
}

export function instance(mode: Mode, type: unknown): Fragment | undefined {
  if (type === Date) return scalar(mode, 'date');
  return type === File || type === Blob ? scalar(mode, 'file') : undefined;
}

/** A bigint is its string, and any other value that JSON lacks is left out. */
export function literals(mode: Mode, values: readonly unknown[]): Fragment {
  const kinds = new Set(values.map(typeOf));
  const options = values
    .filter((value) => typeof value === 'bigint')
    .map((value) => bigintLiteral(mode, String(value)));
  const scalars = [...new Set(values.filter(isScalar))];
  if (scalars.length > 0) {
    const [type, otherType] = new Set(scalars.map(typeOf));
    const listed = scalars.length === 1 ? { const: scalars[0] } : { enum: scalars };
    options.unshift(otherType ? listed : { type: type as JSONType, ...listed });
  }
  const [only = never()] = options;
  return {
    schema: options.length > 1 ? { anyOf: options } : only,
    steps: [],
    kind: kinds.size === 1 ? ([...kinds][0] as Kind) : undefined,
    isOptional: kinds.has('undefined'),
    hasAmbiguousErrors: kinds.has('bigint'),
  };
}

function bigintLiteral({ purpose }: Mode, digits: string): JSONSchema {
  if (purpose === 'document') return { type: 'string', const: digits };
  const range: Check = { name: 'bigintRange', min: digits, max: digits };
  return both(nativeSchema('bigint', purpose), { 'x-checks': [range] });
}

function typeOf(value: unknown): string {
  return value === null ? 'null' : typeof value;
}
