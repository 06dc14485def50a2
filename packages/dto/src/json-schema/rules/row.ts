import type { Check, JSONSchema, Kit, Step } from '@samewise/schema';
import type { Copy } from '../../metadata/copies.js';
import type { DtoOptions } from '../../options.js';
import type { Plan } from '../../plan.js';
import { all } from '../keywords.js';

/** One use of a built-in decorator. */
export interface RuleUse<Args = unknown> {
  kit: Omit<Kit<never, DtoOptions>, 'root'>;
  name: string;
  args: Args;
  /** The type that the field's earlier rules demand. */
  knownType: JSONSchema['type'];
  /** That of the field's class, if it has one. */
  plan: Plan | undefined;
  /** The subtypes of the field's class, if it has any. */
  union: Subtypes | undefined;
  /** Whether `@Type` makes an object of each value but `null`, so that it equals no other. */
  isMade: boolean;
  /** Whether the field's rules let `null` be an item of its list. */
  takesNullItems: boolean;
  /** Whether the field holds dates, each of which is an object of its own. */
  hasDates: boolean;
  /** The copy of class-validator that the decorator comes from. */
  copy: Copy;
  /** Runs the decorator's own function: with its arguments, or with others to learn how it behaves. */
  accepts(value: unknown, args?: unknown[]): boolean;
  throwsOn(value: unknown, args: unknown[]): boolean;
}

/** The classes that the tag of an object selects. */
export interface Subtypes {
  property: string;
  isKept: boolean;
  /** By the value of the tag. */
  plans: Map<unknown, Plan>;
}

/** The options that a user gave a decorator. */
export type Options = Record<string, unknown> | undefined;

/** Gives what a decorator demands. */
export type Row = (use: RuleUse<never>) => JSONSchema;

/** A row for a rule that takes only strings. */
export function text<Args>(row: (use: RuleUse<Args>) => JSONSchema): Row {
  return (use) => all({ type: 'string' }, row(use));
}

/** A rule that only `ajv-client` can check, and that a document therefore loses. */
export function checked({ kit, name }: RuleUse, check: Check): JSONSchema {
  return kit.exactly(name, check);
}

/** Holds a changed value to a schema. Only `ajv-client` can, so a document loses it. */
export function after(use: RuleUse, steps: Step[], schema: JSONSchema): JSONSchema {
  return use.kit.purpose === 'document' ? lost(use) : { 'x-after': { steps, schema } };
}

/** A rule that the schema does not carry. */
export function lost({ kit, name }: RuleUse, message = 'No keyword states it.'): JSONSchema {
  return kit.lostCheck(name, message).schema;
}

/** A rule as a document usually states it, which takes a little more. `errorMode` lets that by. */
export function roughly({ kit, name }: RuleUse, schema: JSONSchema, message: string): JSONSchema {
  return kit.roughly(name, schema, message);
}

/** What each copy of class-validator has shown of itself. */
const lessons = new WeakMap<Copy, Map<string, unknown>>();

/** Asks a costly question about a rule once for each copy of the library. */
export function learnOnce<Answer>(
  { copy, name }: RuleUse,
  question: string,
  ask: () => Answer,
): Answer {
  const answers = lessons.get(copy) ?? new Map<string, unknown>();
  lessons.set(copy, answers);
  const key = `${name} ${question}`;
  if (!answers.has(key)) answers.set(key, ask());
  return answers.get(key) as Answer;
}
