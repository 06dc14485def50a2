// All that reads what Zod keeps under `_zod`, or that leans on how Zod is written.
import type { JSONSchema, Step } from '@samewise/schema';
import * as core from 'zod/v4/core';

export type Schema = core.$ZodType;

/** The fields of every kind of definition, of a schema or of a check. Each kind has only its own. */
export interface Def {
  type: string;
  check: string;
  checks?: Schema[];
  coerce?: boolean;
  when?: unknown;
  innerType: Schema;
  element: Schema;
  shape: Record<string, Schema>;
  catchall?: Schema;
  items: Schema[];
  rest?: Schema;
  keyType: Schema;
  valueType: Schema;
  mode?: string;
  partial?: boolean;
  options: Schema[];
  inclusive?: boolean;
  discriminator?: string;
  unionFallback?: boolean;
  left: Schema;
  right: Schema;
  in: Schema;
  out: Schema;
  getter(): Schema;
  transform?(): unknown;
  defaultValue: unknown;
  catchValue(context?: unknown): unknown;
  value: number | bigint | Date;
  minimum?: number;
  maximum?: number;
  length?: number;
  size?: number;
  format: string;
  pattern?: RegExp;
  fn?: unknown;
  tx: (value: unknown) => unknown;
  mime: string[];
  property: string;
  schema: Schema;
  [field: string]: unknown;
}

/** What Zod works out about a schema. */
export interface Facts {
  optin?: 'optional' | 'defaulted';
  optout?: 'optional';
  values?: Set<unknown>;
  pattern: RegExp;
  innerType: Schema;
  parent?: Schema;
  bag: { Class?: unknown; truthy?: string[]; falsy?: string[]; case?: string };
}

/** The fields of a definition that hold schemas, beside an object's `shape`. */
export const FIELDS = [
  ...['innerType', 'element', 'catchall', 'rest', 'keyType', 'valueType'],
  ...['left', 'right', 'in', 'out', 'items', 'options'],
];

export function isZodSchema(value: unknown): value is Schema {
  return typeof (value as Partial<Schema> | null | undefined)?._zod?.run === 'function';
}

export function defOf(schema: Schema): Def {
  return schema._zod.def as unknown as Def;
}

export function factsOf(schema: Schema): Facts {
  return schema._zod as unknown as Facts;
}

// Before a parse, Zod recurses through all that it has resolved. Were it left with the thousands of
// levels that a conversion reads, the user's own `parse` would overflow the stack.
const shapes = new WeakMap<Def, Def['shape']>();
const targets = new WeakMap<Def, Schema>();

/** The members of an object. Its getters run once, and Zod does not learn what they gave. */
export function shapeOf(def: Def): Def['shape'] {
  const shape = shapes.get(def) ?? { ...(core.util.rawShape(def as never) ?? def.shape) };
  shapes.set(def, shape as Def['shape']);
  return shape as Def['shape'];
}

/** What a lazy schema stands for. */
export function targetOf(lazy: Schema): Schema {
  const def = defOf(lazy);
  const cached = def._cachedInner;
  const target = targets.get(def) ?? factsOf(lazy).innerType;
  targets.set(def, target);
  def._cachedInner = cached;
  return target;
}

/** A schema's checks in the order that they run. A format such as `z.email()` is its own first. */
export function checksOf(schema: Schema): Schema[] {
  return [
    ...(schema._zod.traits.has('$ZodCheck') ? [schema] : []),
    ...(defOf(schema).checks ?? []),
  ];
}

/** What Zod's own converter makes of one check on a bare string or number. */
export function stockRule(type: 'string' | 'number', check: Schema): JSONSchema {
  const checks = [check as never];
  const carrier =
    type === 'string'
      ? new core.$ZodString({ type, checks })
      : new core.$ZodNumber({ type, checks });
  const { $schema: _, ...node } = core.toJSONSchema(carrier, {
    metadata: core.registry(),
    unrepresentable: 'any',
  });
  return node as JSONSchema;
}

const TIDIERS = [
  ['trim', core._trim],
  ['toLowerCase', core._toLowerCase],
  ['toUpperCase', core._toUpperCase],
  ['slugify', core._slugify],
  ['normalize', core._normalize],
] as const;

/** The step that an `overwrite` check is, if it is Zod's own. It has no name, so its code is compared. */
export function tidierOf({ tx }: Def): Step | undefined {
  const [name] = TIDIERS.find(([, create]) => String(create()._zod.def.tx) === String(tx)) ?? [];
  if (name !== 'normalize') return name ? { name } : undefined;
  // It hands its form to whatever it is asked to normalize.
  return { name, form: String(tx({ normalize: (form = 'NFC') => form })) };
}

/** Whether a check has a `when` of the user's. Size checks bring their own. */
export function isConditional({ when }: Def): boolean {
  const own = [core._minLength(0), core._minSize(0)].map((check) => String(check._zod.def.when));
  return when !== undefined && !own.includes(String(when));
}

/** Runs a schema once, as `parse` or `parseAsync` would, and gives the issues before they are worded. */
export function run(
  schema: Schema,
  value: unknown,
  context: core.ParseContextInternal,
): core.ParsePayload | Promise<core.ParsePayload> {
  return schema._zod.run({ value, issues: [] }, context);
}

/** Zod's compiled parser, where the schema and the runtime allow one. It gives `INVALID` at a failure. */
export function compiledParser(schema: Schema): ((value: unknown) => unknown) | undefined {
  try {
    return core.config().jitless ? undefined : core.compileFn(schema);
  } catch {
    return undefined;
  }
}
