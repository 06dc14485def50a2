// All that leans on how Zod 3 is written. Nothing is imported, so it serves any copy of Zod 3.

/** A schema of Zod 3, as far as types tell it from one of Zod 4. */
export type Zod3Schema = { readonly _def: object; _parse(input: never): unknown };

export interface Schema extends Zod3Schema {
  readonly _def: Def;
  _parse(input: Input): Outcome | Promise<Outcome>;
  array(): Schema;
  optional(): Schema;
  strict(message: string): Schema;
}

/** The fields of every kind of definition. Each kind has only its own. */
export interface Def {
  typeName: string;
  description?: string;
  errorMap?: ErrorMap;
  coerce?: boolean;
  checks: Rule[];
  value: unknown;
  values: Record<string, unknown>;
  innerType: Schema;
  type: Schema;
  minLength: Limit | null;
  maxLength: Limit | null;
  exactLength: Limit | null;
  items: Schema[];
  rest: Schema | null;
  shape(): Record<string, Schema>;
  unknownKeys: 'strip' | 'strict' | 'passthrough';
  catchall: Schema;
  keyType: Schema;
  valueType: Schema;
  options: Schema[];
  optionsMap?: Map<unknown, Schema>;
  discriminator: string;
  left: Schema;
  right: Schema;
  in: Schema;
  out: Schema;
  getter(): Schema;
  schema: Schema;
  effect: Effect;
  defaultValue(): unknown;
  catchValue(): unknown;
}

/** One of the `checks` of a string, a number, a bigint or a date. */
export interface Rule extends Limit {
  kind: string;
  inclusive?: boolean;
  regex: RegExp;
  position?: number;
  version?: 'v4' | 'v6';
  precision?: number | null;
  offset?: boolean;
  local?: boolean;
}

export interface Limit {
  value: number;
  message?: string;
}

export interface Effect {
  type: string;
  transform(): unknown;
  refinement(value: unknown, context: { addIssue(issue: Issue): void }): unknown;
}

export interface Issue {
  code: string;
  path: PropertyKey[];
  message: string;
  /** Of `unrecognized_keys`. */
  keys?: string[];
}

export type ErrorMap = (issue: { code: string }, context: { data: unknown }) => Partial<Issue>;

/** A union and a `catch` keep lists of their own, so the first gets only issues that fail the value. */
export interface IssueList {
  push(...issues: Issue[]): unknown;
  /** Ours: no more are wanted. */
  isFull?: boolean;
}

export interface Input {
  data: unknown;
  path: PropertyKey[];
  parent: { common: { issues: IssueList; async: boolean } };
}

export type Outcome = { status: 'valid' | 'dirty' | 'aborted'; value?: unknown };

/** The fields of a definition that hold schemas, beside an object's `shape` and a lazy `getter`. */
const FIELDS = [
  ...['innerType', 'type', 'items', 'rest', 'catchall', 'keyType', 'valueType'],
  ...['options', 'left', 'right', 'in', 'out', 'schema'],
];

export function isZod3Schema(value: unknown): value is Schema {
  const schema = value as Partial<Schema> | null | undefined;
  return typeof schema?._parse === 'function' && '_parseSync' in schema && '_def' in schema;
}

/** Runs a schema once, as `safeParse` or `safeParseAsync` does. */
export function run(
  schema: Schema,
  data: unknown,
  async: boolean,
  issues: IssueList,
): Outcome | Promise<Outcome> {
  return schema._parse({ data, path: [], parent: { common: { issues, async } } });
}

const targets = /* @__PURE__ */ new WeakMap<Def['getter'], Schema>();

/** What a lazy schema stands for. Zod 3 calls the getter each time, which may build it anew. */
export function targetOf({ getter }: Def): Schema {
  const target = targets.get(getter) ?? getter();
  targets.set(getter, target);
  return target;
}

export function childrenOf({ _def: def }: Schema): Schema[] {
  if (def.typeName === 'ZodLazy') return [targetOf(def)];
  const members = def.typeName === 'ZodObject' ? Object.values(def.shape()) : [];
  const held = FIELDS.flatMap((field) => def[field as keyof Def]);
  return [...members, ...held].filter(isZod3Schema);
}

/** A schema like this one, with each child changed. One with no children stays as it is. */
export function mapChildren(schema: Schema, change: (child: Schema) => Schema): Schema {
  const { _def: def } = schema;
  const changed: Partial<Def> = {};
  for (const field of FIELDS) {
    const held = def[field as keyof Def];
    if (isZod3Schema(held)) Reflect.set(changed, field, change(held));
    else if (Array.isArray(held)) Reflect.set(changed, field, (held as Schema[]).map(change));
  }
  const mapEntries = <Key>(entries: Iterable<[Key, Schema]>): [Key, Schema][] =>
    [...entries].map(([key, child]) => [key, change(child)]);
  if (def.optionsMap) changed.optionsMap = new Map(mapEntries(def.optionsMap));
  if (def.typeName === 'ZodLazy') changed.getter = () => change(def.getter());
  if (def.typeName === 'ZodObject')
    changed.shape = () => Object.fromEntries(mapEntries(Object.entries(def.shape())));
  return Object.keys(changed).length > 0 ? create(schema, { ...def, ...changed }) : schema;
}

/** The schema to which a wrapper hands its value first. */
export function innerOf({ _def: def }: Schema): Schema | undefined {
  if (def.typeName === 'ZodLazy') return targetOf(def);
  if (def.typeName === 'ZodBranded') return def.type;
  return def.innerType ?? def.schema ?? def.in;
}

/** Whether a default or a fallback was given as a value, which Zod wraps in a bare getter. */
export function isConstant(read: () => unknown): boolean {
  return /^\(\)\s*=>\s*[\w$.]+$/.test(String(read));
}

/** Whether an error map is the one that Zod makes of `message`, `required_error` and the like. */
export function isMapOfParams(schema: Schema): boolean {
  return String(schema._def.errorMap) === String(schema.array().optional()._def.errorMap);
}

/** Whether the error map of an object is the one that `strict(message)` makes. */
export function isMapOfStrict(object: Schema): boolean {
  return String(object._def.errorMap) === String(object.strict('')._def.errorMap);
}

/** Whether an effect comes from `z.custom` or `z.instanceof`, which differ only in a closure. */
export function isTypeGuard({ schema, effect }: Def): boolean {
  return schema._def.typeName === 'ZodAny' && /\.fatal\b/.test(String(effect.refinement));
}

/**
 * Whether a string is of a release with the formats that `formats.ts` describes. Zod 3 has no
 * version to read, but the last change to a format made the seconds of a time optional.
 */
export function hasFinalFormats(string: Schema): boolean {
  const time = create(string, { checks: [{ kind: 'time', precision: null }] });
  try {
    return (run(time, '00:00', false, []) as Outcome).status === 'valid';
  } catch {
    // It is older than `time` itself.
    return false;
  }
}

/** A schema of the same class, and so of the same copy of Zod. */
function create(model: Schema, def: object): Schema {
  return new (model.constructor as new (def: object) => Schema)(def);
}
