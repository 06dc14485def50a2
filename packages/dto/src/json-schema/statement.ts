import {
  constrain,
  type JSONSchema,
  type JSONType,
  type Kit,
  type Subschema,
} from '@samewise/schema';
import { addCheck, addLoss, LOSS_TAG, lossesOf, type Operation } from '@samewise/schema/internal';
import type { Plan } from '../plan.js';

/** One use of a built-in decorator, on its way into JSON Schema. */
export interface Statement<Args = unknown[]>
  extends Pick<Kit<unknown>, 'purpose' | 'typeMode' | 'utf16Length'> {
  name: string;
  args: Args;
  /** That of the field's class, if it has one. */
  plan: Plan | undefined;
  /** Whether the field's class has subtypes. */
  isUnion: boolean;
  /** Whether the field holds dates, each of which is an object of its own. */
  hasDates: boolean;
  /** The library's own verdict. */
  accepts(value: unknown): boolean;
}

/** Makes a node demand what a decorator does. */
export type Row = (node: JSONSchema, statement: Statement<never>) => unknown;

/** Makes a node demand `rules` too. Two types make one, and losses are kept. */
export function narrow(node: JSONSchema, rules: JSONSchema): JSONSchema {
  const { [LOSS_TAG]: _losses, ...keywords } = rules;
  for (const { rule, message } of lossesOf(rules)) addLoss(node, rule, message);
  const common = node.type && rules.type ? commonTypes(node.type, rules.type) : [];
  if (common.length > 0) {
    keywords.type = common.length === 1 ? common[0] : common;
    node.type = keywords.type;
  }
  return constrain(node, keywords);
}

/** Adds a rule that only `ajv-client` can check, and that a document therefore loses. */
export function demand(
  node: JSONSchema,
  statement: Statement<unknown>,
  check: Operation,
): JSONSchema {
  if (statement.purpose === 'validate') return addCheck(node, JSON.parse(JSON.stringify(check)));
  return lose(node, statement);
}

/** Holds a changed value to a schema. Only `ajv-client` can, so a document loses it. */
export function demandAfter(
  node: JSONSchema,
  statement: Statement<unknown>,
  steps: Operation[],
  schema: JSONSchema,
): JSONSchema {
  if (statement.purpose === 'document') return lose(node, statement);
  return constrain(node, { 'x-after': { steps, schema } });
}

/** Records that a node does not carry a rule. */
export function lose(
  node: JSONSchema,
  { name }: Statement<unknown>,
  message = 'No keyword states this rule.',
): JSONSchema {
  return addLoss(node, name, message);
}

/** The schema of just these values, of which only the scalars of JSON can arrive. */
export function literals(given: readonly unknown[]): JSONSchema {
  const values = [...new Set(given.filter(isScalar))];
  if (values.length === 0) return { not: {} };
  const [type, other] = new Set(values.map((value) => (value === null ? 'null' : typeof value)));
  const typed = other ? {} : { type: type as JSONType };
  return values.length === 1 ? { ...typed, const: values[0] } : { ...typed, enum: values };
}

/** `if`, `then` and `else`. */
export function when(test: JSONSchema, then: Subschema, otherwise?: Subschema): JSONSchema {
  return otherwise === undefined ? { if: test, then } : { if: test, then, else: otherwise };
}

/** Whether a node refuses nothing. */
export function isOpen(node: JSONSchema): boolean {
  return Object.keys(node).every((keyword) => keyword === LOSS_TAG);
}

/** A pattern that matches a text as it stands. */
export function escapeRegex(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}

/** Whether JSON has a value that is identical to this one. */
export function isScalar(value: unknown): boolean {
  return value === null || ['string', 'boolean'].includes(typeof value) || Number.isFinite(value);
}

function commonTypes(left: JSONType | JSONType[], right: JSONType | JSONType[]): JSONType[] {
  const [a, b] = [[left].flat(), [right].flat()];
  const allows = (types: JSONType[], type: JSONType): boolean =>
    types.includes(type) || (type === 'integer' && types.includes('number'));
  return [...new Set([...a, ...b])].filter((type) => allows(a, type) && allows(b, type));
}
