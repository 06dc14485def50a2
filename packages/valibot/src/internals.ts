// All that leans on how Valibot's schemas and actions are laid out.
import type { JSONSchema } from '@samewise/schema';
import { toJsonSchema } from '@valibot/to-json-schema';
import * as v from 'valibot';

/** The fields of every kind of schema and action. Each kind has only its own. */
export type Node = v.GenericSchema & {
  pipe?: Node[];
  wrapped: Node;
  default?: unknown;
  fallback?: unknown;
  item: Node;
  items: Node[];
  rest: Node;
  entries: Record<string, Node>;
  key: Node;
  value: Node;
  options: Node[];
  literal: unknown;
  class: unknown;
  getter(input?: unknown): Node;
  [field: string | symbol]: unknown;
};

export interface Action {
  kind: string;
  type: string;
  requirement?: unknown;
  operation?: unknown;
  form?: string;
  locales?: string | string[];
  config?: {
    reviver?: unknown;
    replacer?: unknown;
    space?: string | number;
    truthy?: Word[];
    falsy?: Word[];
  };
  [field: string]: unknown;
}

export function isValibotSchema(value: unknown): value is v.GenericSchema {
  const { kind, '~run': run } = Object(value);
  return kind === 'schema' && typeof run === 'function';
}

/** What Valibot's own converter makes of one action on a bare string or number, if it knows it. */
export function stockRule(carrier: 'string' | 'number', action: Action): JSONSchema | undefined {
  try {
    const piped = v.pipe(
      (carrier === 'string' ? v.string() : v.number()) as v.GenericSchema,
      action as never,
    );
    const { type, ...rule } = stockSchema(piped);
    return type === carrier ? rule : { type, ...rule };
  } catch {
    return undefined;
  }
}

function stockSchema(schema: v.GenericSchema): JSONSchema {
  const { $schema: _, ...node } = toJsonSchema(schema, {
    target: 'draft-2020-12',
    definitions: {},
  });
  return node as JSONSchema;
}

/** `fallback` copies its schema, pipe and all, and `pipe` copies its first schema, fallback and all. */
export function hasOwnFallback(schema: Node): boolean {
  return (
    'fallback' in schema &&
    !(
      schema.pipe?.[0] &&
      'fallback' in schema.pipe[0] &&
      schema.pipe[0].fallback === schema.fallback
    )
  );
}

/** The words of `parseBoolean`. Its defaults are not exported, but it says which it expects. */
export function wordsOf(action: Action): { truthy: Word[]; falsy: Word[] } {
  const { truthy = [], falsy = [] } = action.config ?? {};
  const standard: Word[] = JSON.parse(
    `[${v.parseBoolean().expects.slice(1, -1).replaceAll(' | ', ',')}]`,
  );
  const words = [...standard, ...truthy, ...falsy].map((word) =>
    typeof word === 'string' ? word.toLowerCase() : word,
  );
  const schema = v.pipe(v.unknown(), action as never);
  const giving = (flag: boolean): Word[] =>
    [...new Set(words)].filter((word) => {
      const { success, output } = v.safeParse(schema, word);
      return success && output === flag;
    });
  return { truthy: giving(true), falsy: giving(false) };
}

/** What `parseBoolean` may read as a flag. */
type Word = string | number | boolean | null;
