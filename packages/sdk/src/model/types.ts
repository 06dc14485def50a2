/** The type of a value, in terms that every language has. */
export type Type =
  | { kind: 'anything' | 'never' | 'null' | 'boolean' | 'number' | 'file' }
  /** `isBigInt` is given in a request, where a language has integers that travel as their digits. */
  | { kind: 'string'; isBigInt?: true }
  /** In a request, where a language has dates: one of those, or its ISO 8601 text. */
  | { kind: 'date' }
  /** The bounds are inclusive. They are given in a request, where a language has sized integers. */
  | { kind: 'integer'; minimum?: number; maximum?: number }
  | { kind: 'list'; item: Type }
  | { kind: 'record'; value: Type }
  | { kind: 'nullable'; type: Type }
  | { kind: 'reference'; declaration: Declaration };

/** A type with a name. Only these can recur. */
export interface Declaration extends Documented {
  /** In Pascal case and ASCII. No other declaration has it. */
  name: string;
  /** The contract gave it no name, so it is named after its first place. */
  isInline: boolean;
  body: ObjectType | EnumType | TupleType | UnionType | Type;
}

export interface ObjectType {
  kind: 'object';
  properties: Property[];
  /** The type of any other key, where the schema names one. */
  rest?: Type;
}

export interface Property extends Documented {
  /** As it travels. */
  name: string;
  type: Type;
  isRequired: boolean;
}

export interface EnumType {
  kind: 'enum';
  /** One or more. */
  values: (string | number | boolean)[];
}

export interface TupleType {
  kind: 'tuple';
  items: Type[];
  /** How many of the items must be there. */
  required: number;
  /** The type of further items, where there may be any. */
  rest?: Type;
}

export interface UnionType {
  kind: 'union';
  /** Two or more. `null` is none of them, but may be inside one that is a reference. */
  options: Type[];
  /** The property whose string tells the options apart, and those strings for each option. */
  discriminator?: { property: string; tags: string[][] };
}

export interface Documented {
  /** The user's text. It may hold anything, such as the end of a comment. */
  description?: string;
  isDeprecated?: boolean;
}

/** What a language's types can say, and the names that they must not take. */
export interface Traits {
  hasDates: boolean;
  hasSizedIntegers: boolean;
  hasBigInts?: boolean;
  reservedTypes: readonly string[];
}

/** What a type stands for, past any declaration that only gives it another name. */
export function bodyOf(type: Type): Declaration['body'] {
  let body: Declaration['body'] = type;
  while (body.kind === 'reference') body = body.declaration.body;
  return body;
}
