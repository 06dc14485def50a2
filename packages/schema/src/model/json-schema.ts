import type { Decision } from './decision.js';

export type JSONType = 'string' | 'number' | 'integer' | 'boolean' | 'null' | 'array' | 'object';

/** The kind of a value as a handler has it. A date and a bigint travel as strings. */
export type Kind = Exclude<JSONType, 'integer'> | 'date' | 'bigint' | 'file';

/** A schema in a place where `true` and `false` are schemas too. */
export type Subschema = JSONSchema | boolean;

/** A JSON Schema object, in any target. */
export interface JSONSchema extends Extensions {
  $schema?: string;
  $ref?: string;
  $defs?: Record<string, Subschema>;
  definitions?: Record<string, Subschema>;

  title?: string;
  description?: string;
  default?: unknown;
  examples?: unknown[];
  deprecated?: boolean;

  type?: JSONType | JSONType[];
  const?: unknown;
  enum?: unknown[];

  allOf?: Subschema[];
  anyOf?: Subschema[];
  oneOf?: Subschema[];
  not?: Subschema;

  format?: string;
  pattern?: string;
  minLength?: number;
  maxLength?: number;

  minimum?: number;
  maximum?: number;
  /** A boolean in OpenAPI 3.0. */
  exclusiveMinimum?: number | boolean;
  exclusiveMaximum?: number | boolean;
  multipleOf?: number;

  prefixItems?: Subschema[];
  /** A list in draft-07. */
  items?: Subschema | Subschema[];
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;

  properties?: Record<string, Subschema>;
  patternProperties?: Record<string, Subschema>;
  additionalProperties?: Subschema;
  propertyNames?: Subschema;
  required?: string[];

  [keyword: string]: unknown;
}

/**
 * The keywords of `validate` schemas that other validators ignore. Ignoring one must loosen a
 * schema, so none may stand where a pass can turn into a failure (`not`, `oneOf`, `if`).
 */
export interface Extensions {
  /**
   * The library wants a value that JSON lacks. A `date` and a `bigint` travel as strings, which
   * the server revives; a `file` is a `Blob`.
   */
  'x-native'?: 'date' | 'bigint' | 'file';
  /**
   * What text and JSON strings are read as, where the node itself accepts too much to tell: a
   * coerced number, or a number with a fallback. It refuses nothing.
   */
  'x-reads'?: JSONSchema;
  /** Where an object and a list may both stand: one object, sent as JSON text, is a list of one. */
  'x-prefers-list'?: true;
  /** Rules that no standard keyword states exactly. */
  'x-checks'?: StoredRow[];
  /** Changes the value step by step, as a trim does, and holds the result to a schema. */
  'x-after'?: { steps: StoredRow[]; schema: Subschema };
  /** What the `pattern` beside it stands for, such as `email`, for the words of a failure. */
  'x-format'?: string;
  /** What the schema's author wants said when a keyword of this very node fails. */
  'x-messages'?: CustomMessage[];
  /** The library takes `null` here only as another way to leave the value out. */
  'x-null-is-absent'?: true;
  /** At the root: the library may accept no value at all. */
  'x-optional'?: true;
  /** At the root of a body: it is sent as a form, so its values are read from text. */
  'x-form'?: true;
  /**
   * Beside `anyOf` or `oneOf`: where the library reports a failure, so that the client can name
   * the same path. It refuses nothing.
   *
   * - `{ key }`: inside the branch that this property selects, or else at that property.
   * - `{ paths }`: the type or the literal at each path in turn rules branches out. Inside the one
   *   that is left, at the path that leaves none, or else at the union. A `decision`
   *   replaces the paths, for a client that knows it.
   * - `{ typed }`: inside the only branch that fails no type, literal or listed keyword, or else
   *   at the union. With `unsure`, the keywords cannot tell, for any value or only for a list, and
   *   both places are named.
   * - `{ stage }`: inside the only branch, which is a later stage of a pipe. Its failures come after
   *   those of the stages before it.
   * - `'first'`: inside the first branch. `'none'`: at the union.
   * - By default: inside the only branch that the value's own type and literal properties leave.
   */
  'x-blame'?:
    | { key: string }
    | { paths: string[][]; decision?: Decision }
    | { typed: string[]; unsure?: true | 'lists' }
    | { stage: number }
    | 'first'
    | 'none';
  /**
   * For `x-blame`, where the keywords would mislead: whether a value that fails this very node is
   * still of its branch's type.
   */
  'x-typed'?: boolean;
  /** On a tuple of these lengths: the library reports a missing or an extra item at its index. */
  'x-positions'?: { min: number; max?: number };
}

/** A constant message of the author's. One failure may have several. */
export type CustomMessage = Message;

// Not exported, so that a user's declarations can spell it out.
type Message = {
  keyword: string;
  /** For `required`: the one key that it is about. */
  key?: string;
  message: string;
  /** The place of its rule among those of the value, by which messages are listed. Default: 0. */
  order?: number;
  /** Its rule runs whatever others say, so it is also shown for a value of the wrong type. */
  always?: true;
};

/**
 * A `Check` or a `Step` as it is read back. A newer release may have written it, and TypeScript
 * widens the names in an imported manifest to `string`.
 */
type StoredRow = {
  name: string;
  [argument: string]: unknown;
};
