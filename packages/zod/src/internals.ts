// All that reads what Zod keeps under `_zod`, or that leans on how Zod is written.
import type { Step } from '@samewise/schema';
import * as core from 'zod/v4/core';

export type Schema = core.$ZodType;

/** What not every release exports. A bundler refuses a missing export that is read by its name. */
interface Later {
  compileFn(schema: Schema): (value: unknown) => unknown;
  INVALID: symbol;
  _slugify(): core.$ZodCheckOverwrite;
  isBackEdge(context: core.ParseContextInternal, value: unknown): boolean;
}

export function later<Name extends keyof Later>(name: Name): Later[Name] | undefined {
  return Reflect.get(core, name);
}

/** The fields of every kind of definition, of a schema or of a check. Each kind has only its own. */
export interface Def {
  type: string;
  check: string;
  checks?: Schema[];
  coerce?: boolean;
  when?: unknown;
  error?: unknown;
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
  transform?(value: unknown, payload: core.ParsePayload): unknown;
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
  propValues?: Record<string, Set<unknown>>;
  pattern: RegExp;
  innerType: Schema;
  parent?: Schema;
  bag: { Class?: unknown };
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
  const shape = shapes.get(def) ?? { ...unreadShape(def) };
  shapes.set(def, shape);
  return shape;
}

/** The members of an object with their getters, where Zod shows them, or else with those run. */
export function unreadShape(def: Def): Def['shape'] {
  const getter = Object.getOwnPropertyDescriptor(def, 'shape')?.get;
  return (getter as { raw?: Def['shape'] } | undefined)?.raw ?? def.shape;
}

/** What `meta` and `describe` gave a schema. Early copies of Zod each have a registry of their own. */
export function metadataOf(schema: Schema): { id?: string } {
  const own = (schema as { meta?: () => object | undefined }).meta?.();
  const shared = (globalThis as { __zod_globalRegistry?: typeof core.globalRegistry })
    .__zod_globalRegistry;
  return own ?? core.globalRegistry.get(schema) ?? shared?.get(schema) ?? {};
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

// Zod's own functions have no names, so their code is read. A bundler may have renamed its variables.
const TIDIER =
  /^\(?([\w$]+)\)?\s*=>\s*\1\.(?:(trim|toLowerCase|toUpperCase)\(\)|normalize\([\w$]+\))$/;
const SLUGIFIER = /^\(input\) => util\d*\.slugify\(input\)$/;
const HAS_SIZE =
  /^[^&|?]*\.value\b[^&|?]*&&\s*[\w$]+\.(?:length|size)\s*!==\s*(?:undefined|void 0)[;\s}]*$/;

/** The step that an `overwrite` check is, if it is one of Zod's. */
export function tidierOf({ tx }: Def): Step | undefined {
  const source = String(tx);
  const slugify = later('_slugify')?.()._zod.def.tx;
  if (SLUGIFIER.test(source) || source === String(slugify)) return { name: 'slugify' };
  const [isTidier, , name] = TIDIER.exec(source) ?? [];
  if (name) return { name } as Step;
  // It hands its form to whatever it is asked to normalize.
  return isTidier
    ? { name: 'normalize', form: String(tx({ normalize: (form = 'NFC') => form })) }
    : undefined;
}

/** The words of a `z.stringbool()`. */
export interface StringBool {
  truthy: string[];
  falsy: string[];
  ignoreCase: boolean;
}

/** Whether a function is that of `z.stringbool()`, which puts that name in its issue. */
export function isStringBool(transform: Def['transform']): boolean {
  return /expected:\s*["'`]stringbool/.test(String(transform));
}

/** Only its function knows the words of a `z.stringbool()`, so that is asked. */
export function stringBoolOf(pipe: Def): StringBool | undefined {
  // In 4.0 it is a string, piped to a transform, piped to a boolean.
  const first = defOf(pipe.in);
  const isEarly = first.type === 'pipe' && defOf(pipe.out).type === 'boolean';
  const transform = pipe.transform ?? (isEarly ? defOf(first.out).transform : undefined);
  if (!transform || !isStringBool(transform)) return undefined;

  let ignoreCase = false;
  const spy = {
    toLowerCase() {
      ignoreCase = true;
    },
  };
  const refusal: core.ParsePayload = { value: spy, issues: [] };
  transform(spy, refusal);
  const words = refusal.issues[0]?.values as string[];
  const giving = (flag: boolean): string[] =>
    words.filter((value) => transform(value, { value, issues: [] }) === flag);
  return { truthy: giving(true), falsy: giving(false), ignoreCase };
}

/** The length past which Zod refuses a list unread: the least that its leading size checks allow. */
export function capOf({ checks = [] }: Def): number {
  const sizes = checks.map(defOf);
  const end = sizes.findIndex(({ check }) => !/length|size/.test(check));
  const leading = end < 0 ? sizes : sizes.slice(0, end);
  const caps = leading.map(({ maximum, length }) => maximum ?? length ?? Infinity);
  return Math.min(...caps.filter((cap) => cap >= 0));
}

/** Whether a `.catch()` is known to give a constant, and so reads no issues. */
export function isConstantCatch({ catchValue }: Def): boolean {
  return '~constantCatch' in catchValue;
}

/** Whether a check has a `when` of the user's. Size checks bring their own. */
export function isConditional({ when }: Def): boolean {
  return when !== undefined && !HAS_SIZE.test(String(when));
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
    return core.config().jitless ? undefined : later('compileFn')?.(schema);
  } catch {
    return undefined;
  }
}
