import type { Explanation, JSONSchema, Mode } from '@samewise/schema';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Arbitrary } from 'fast-check';

type Result = StandardSchemaV1.Result<unknown>;

/** An adapter under test, and the schemas to test it with. */
export interface Subject<Schema> {
  name: string;
  /** The library's own result, with none of the adapter's code in the way. */
  validate(schema: Schema, value: unknown): Result | Promise<Result>;
  /** The adapter's `explainJSONSchema`. */
  explain(schema: Schema, mode: Mode): Explanation;
  /** The JSON Schema that says where dates and bigints are revived, if not that of `explain`. */
  reading?(schema: Schema): JSONSchema;
  /** Every built-in schema and rule of the library. */
  catalogue: Entry<Schema>[];
  /** The ways to nest schemas, from which random compositions are made. */
  combinators: Combinator<Schema>[];
  /** Further leaves for those compositions, such as random chains of rules. */
  leaves?: Arbitrary<Sample<Schema>>;
  /** Tells the constant messages that these schemas were given from the library's own. */
  isCustomMessage?(message: string): boolean;
  /** For the properties that go through a handler. */
  http?: {
    /** The adapter's wrapper, such as `withZod`. */
    wrap(options: never): (request: Request) => Promise<Response>;
    fromLogical(logical: LogicalObject): Schema;
  };
}

/** A schema, and values that are worth trying on it. */
export interface Sample<Schema> {
  /** The schema as code, for reports. */
  source: string;
  schema: Schema;
  /** As they travel: JSON, with dates and bigints as strings, and `File`s. */
  values: unknown[];
}

/** One use of a built-in schema or rule. */
export interface Entry<Schema> {
  /** The library's name for it. Entries that share a rule share a row of the support table. */
  rule: string;
  /** The schema as code, for reports. */
  source: string;
  schema: Schema;
  /** Values that the library accepts, as they travel. The suite checks that it does. */
  valid: unknown[];
  /** Near misses that it refuses. The suite checks that too. */
  invalid: unknown[];
  /** It runs a function of the user's, so no JSON Schema can be expected to match it. */
  hasUserCode?: boolean;
}

/** One way to make a schema of other schemas. */
export interface Combinator<Schema> {
  /** How many schemas it takes. */
  arity: number;
  source(...children: string[]): string;
  /** Gives nothing where the library does not allow these children. */
  schema(...children: Schema[]): Schema | undefined;
  /** Values worth trying, given one value for each child. */
  values(...children: unknown[]): unknown[];
}

/** A schema that every library can state, with one meaning in all. */
export type Logical =
  | { type: 'string'; minLength?: number; maxLength?: number }
  | { type: 'number' | 'integer'; minimum?: number; maximum?: number }
  | { type: 'boolean' | 'date' | 'file' }
  | { type: 'enum'; values: [string, ...string[]] }
  | { type: 'array'; items: Exclude<Logical, { type: 'array' }> }
  | LogicalObject;

/** Undeclared properties are stripped. The object at the root may not be absent. */
export interface LogicalObject {
  type: 'object';
  properties: Record<string, { schema: Logical; isOptional?: boolean; isNullable?: boolean }>;
}
