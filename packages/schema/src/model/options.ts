import type { JSONSchema } from './json-schema.js';

/** `input` is what a caller sends; `output` is what comes back, as JSON. */
export type TypeMode = 'input' | 'output';

export type Target = 'draft-2020-12' | 'draft-07' | 'openapi-3.0';

/** `document` is for people, generators and models; `validate` is for validators. */
export type Purpose = 'document' | 'validate';

/** The three choices that decide what a conversion produces. */
export interface Mode {
  typeMode: TypeMode;
  target: Target;
  purpose: Purpose;
}

export interface ConversionOptions<Schema = unknown> extends Partial<Mode> {
  /** What a loss does. By default, nothing. */
  errorMode?: 'ignore' | 'warn' | 'throw';
  /** Named schemas, emitted as references. */
  definitions?: Record<string, Schema>;
  /** Replaces the JSON Schema of a node. `null` or `undefined` keeps it. */
  overrideSchema?: (context: SchemaContext<Schema>) => JSONSchema | null | undefined;
  /** Replaces the address of a definition. `null` or `undefined` keeps it. */
  overrideRef?: (context: RefContext<Schema>) => string | null | undefined;
}

export interface SchemaContext<Schema> extends Mode {
  /** The library's own node. */
  schema: Schema;
  /** What it converts to, in draft 2020-12. */
  jsonSchema: JSONSchema;
  /** What this node itself could not carry. */
  losses: Omit<Loss, 'path'>[];
}

export interface RefContext<Schema> extends Mode {
  /** The name of the definition. */
  referenceId: string;
  /** The schema given under that name; none where recursion or metadata made the definition. */
  schema: Schema | undefined;
  jsonSchema: JSONSchema;
}

/** A rule that the JSON Schema does not carry, so that it accepts more than the library. */
export interface Loss {
  /** Where in the value the rule applies. `'*'` stands for any list index or record key. */
  path: (string | number)[];
  /** The library's name for the rule. */
  rule: string;
  message: string;
  /** Set where the whole value at that path is not described, so that anything passes there. */
  undescribed?: true;
  /**
   * Set where a document states the rule in a usual way that takes a little more, as
   * `format: 'email'` does. `errorMode` does not act on it.
   */
  approximate?: true;
}

export interface Explanation {
  schema: JSONSchema;
  losses: Loss[];
}

/** The values of each option, default first. */
const CHOICES = {
  typeMode: ['input', 'output'],
  target: ['draft-2020-12', 'draft-07', 'openapi-3.0'],
  purpose: ['document', 'validate'],
  errorMode: ['ignore', 'warn', 'throw'],
} as const;

/** Fills in the defaults, and refuses a value that an option does not have. */
export function resolveMode(options: Pick<ConversionOptions, keyof typeof CHOICES>): Mode {
  for (const [option, values] of Object.entries<readonly string[]>(CHOICES)) {
    const value = options[option as keyof typeof CHOICES];
    if (value !== undefined && !values.includes(value)) {
      throw new TypeError(`${option} is "${value}". Use one of: ${values.join(', ')}.`);
    }
  }
  const { typeMode = 'input', target = 'draft-2020-12', purpose = 'document' } = options;
  return { typeMode, target, purpose };
}
