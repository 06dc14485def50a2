import { describeValue } from '@samewise/schema/internal';
import * as v from 'valibot';
import { OPTIONALS } from './internals.js';

interface WithEntries {
  readonly entries: v.ObjectEntries;
}

type Merged<Schemas> = Schemas extends readonly [infer First extends WithEntries, ...infer Rest]
  ? MergedPair<First['entries'], Merged<Rest>>
  : Record<never, never>;

type MergedPair<A, B> = {
  [Key in keyof A | keyof B]: Key extends keyof A
    ? Key extends keyof B
      ? v.IntersectSchema<[A[Key] & v.GenericSchema, B[Key] & v.GenericSchema], undefined>
      : A[Key] & v.GenericSchema
    : B[Key & keyof B] & v.GenericSchema;
};

/**
 * Makes one strict object with the keys of several. An intersection of strict objects accepts
 * nothing, since each refuses the other's keys. A key that two declare must pass both.
 */
export function mergeStrict<const Schemas extends readonly WithEntries[]>(
  schemas: Schemas,
): v.StrictObjectSchema<
  Merged<Schemas> extends infer Entries extends v.ObjectEntries ? Entries : never,
  undefined
> {
  const entries = new Map<string, v.GenericSchema>();
  for (const [index, schema] of schemas.entries()) {
    expectMergeable(schema, index);
    for (const [key, entry] of Object.entries(schema.entries)) {
      const held = entries.get(key);
      entries.set(key, held && held !== entry ? join(held, entry) : entry);
    }
  }
  return v.strictObject(Object.fromEntries(entries)) as never;
}

function join(first: v.GenericSchema, second: v.GenericSchema): v.GenericSchema {
  const joined = v.intersect([first, second]);
  if (![first, second].every(({ type }) => OPTIONALS.includes(type))) return joined;
  const source = [first, second].find(
    (schema) => 'default' in schema && schema.default !== undefined,
  );
  return v.optional(joined, source && (() => v.getDefault(source)));
}

function expectMergeable(schema: unknown, index: number): void {
  const {
    entries,
    async,
    pipe = [],
  } = Object(schema) as Partial<WithEntries> & { async?: boolean; pipe?: { kind: string }[] };
  const flaw = !entries
    ? `is ${describeValue(schema)} with no entries`
    : async
      ? 'is async'
      : pipe.slice(1).some(({ kind }) => kind !== 'metadata') &&
        'has a pipe, whose rules would be lost. Pipe the result instead';
  if (flaw)
    throw new TypeError(`mergeStrict takes object schemas, but the one at index ${index} ${flaw}.`);
}
