import type { TypeMode } from '@samewise/schema';
import { describeValue } from '@samewise/schema/internal';
import * as core from 'zod/v4/core';
import type { Context } from './budget.js';
import { copyWith, mapChildren, onceEach, type Rewrite, standIn } from './copy.js';
import { defOf, isZodSchema, type Schema } from './internals.js';
import { has, versionName } from './version.js';

/** A schema that takes what `Inner` gives, and gives what `Inner` takes. */
export type Encoded<Inner extends Schema> = core.$ZodType<core.input<Inner>, core.output<Inner>>;

/**
 * Runs a schema backwards, as `z.encode` does, with the codecs at every depth. A handler then
 * returns decoded values, and the client gets encoded ones.
 *
 * @example
 * withZod({ body: Event, output: encoded(Event), handle: (req) => req.valid.body });
 */
export function encoded<Inner extends Schema>(schema: Inner): Encoded<Inner> {
  if (!isZodSchema(schema))
    throw new TypeError(`encoded takes a Zod schema, but got ${describeValue(schema)}.`);
  if (!has(schema, 'encodes'))
    throw new TypeError(
      `encoded needs Zod 4.1 or later, but got a schema of ${versionName(schema)}.`,
    );
  return new ZodEncoded({ type: 'encoded', innerType: schema } as never) as Encoded<Inner>;
}

const ZodEncoded = /* @__PURE__ */ core.$constructor<Schema>('ZodEncoded', (schema, def) => {
  const base: core.$constructor<Schema> = core.$ZodType;
  base.init(schema, def);
  schema._zod.parse = (payload, { async, budget, direction }: Context) => {
    const context = { async, budget, direction: direction === 'backward' ? 'forward' : 'backward' };
    return defOf(schema).innerType._zod.run(payload, context as Context);
  };
});

/** A schema with no codecs that describes one side of `encoded(schema)`. */
export function sideOf(schema: Schema, typeMode: TypeMode): Schema {
  return typeMode === 'output' ? encodedSide(schema) : decodedSide(schema);
}

const encodedSide: Rewrite = /* @__PURE__ */ onceEach((schema) => keepSide(schema, 'in'));
const decodedSide: Rewrite = /* @__PURE__ */ onceEach((schema) => keepSide(schema, 'out'));

function keepSide(schema: Schema, side: 'in' | 'out'): Schema {
  const def = defOf(schema);
  const rewrite = side === 'in' ? encodedSide : decodedSide;
  if (def.type === 'pipe') return wrap(schema, rewrite(def[side]));
  // These fill in values only when decoding.
  if (/^(?:default|prefault|catch)$/.test(def.type)) return wrap(schema, rewrite(def.innerType));
  const copy = mapChildren(schema, rewrite);
  // A refinement is about the decoded value, but a length holds on both sides.
  const checks = def.checks?.filter((check) => /length|size/.test(defOf(check).check));
  return copy !== schema && side === 'in' && checks ? copyWith(copy, { checks }) : copy;
}

/** Stands in for `schema`, with its name and description. */
function wrap(schema: Schema, innerType: Schema): Schema {
  return standIn(schema, new core.$ZodReadonly({ type: 'readonly', innerType }));
}
