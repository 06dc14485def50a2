// The constant messages of a schema's author, for the client to show.
import type { Fragment, JSONSchema } from '@samewise/schema';
import { demandsNothing, lossesOf, someNode, transform, withLosses } from '@samewise/schema';
import type { ValibotKit } from './options.js';

type Scope = Parameters<ValibotKit['withMessage']>[2];

/** A schema, an action or an issue. */
export interface Worded {
  message?: unknown;
}

/** Whether this conversion carries messages. */
export function carriesMessages({ typeMode, purpose }: ValibotKit): boolean {
  return typeMode === 'input' && purpose === 'validate';
}

/** The message that the server shows for a schema or an action, unless a function makes it. */
export function messageOf(kit: ValibotKit, { message }: Worded): string | undefined {
  const shown = message ?? kit.context?.message;
  return typeof shown === 'string' && carriesMessages(kit) ? shown : undefined;
}

/** Gives a fragment the message of the schema or action that it stands for. */
export function word(kit: ValibotKit, fragment: Fragment, source: Worded, scope?: Scope): Fragment {
  return { ...fragment, schema: kit.withMessage(fragment.schema, messageOf(kit, source), scope) };
}

/** Gives one failure the messages of all that Valibot refuses the value with. */
export function wordAll(
  kit: ValibotKit,
  schema: JSONSchema,
  sources: Worded[],
  scope?: Scope,
): JSONSchema {
  return sources.reduce(
    (worded: JSONSchema, source) => kit.withMessage(worded, messageOf(kit, source), scope),
    schema,
  );
}

/** Tells the client whether a value that fails a rule is still `typed`, by which it blames an option. */
export function markTyped(rule: JSONSchema, keepsType: boolean | undefined): JSONSchema {
  if (keepsType === undefined || demandsNothing(rule)) return rule;
  if (keepsType && !someNode(rule, looksLikeType)) return rule;
  const marked = transform(withLosses(rule, []), (node) => ({ ...node, 'x-typed': keepsType }));
  // It stands apart, or it would speak for the rules that are merged with it.
  return withLosses({ allOf: [marked] }, lossesOf(rule));
}

/** Marks a rule that stands for a type, inside a union whose rules are marked. */
export function markUntyped({ context }: ValibotKit, rule: JSONSchema): JSONSchema {
  return context?.keepsType === undefined ? rule : markTyped(rule, false);
}

/** The client takes these keywords for a type, but to Valibot a value that fails a rule still has its own. */
export function looksLikeType(rule: JSONSchema): boolean {
  return ['type', 'const', 'enum', 'not', 'required'].some((keyword) => keyword in rule);
}

/** The messages of a schema that nothing passes. The kit writes that as `false`, which holds none. */
export function messagesOfNever({ schema }: Fragment): Worded[] {
  const isNever = JSON.stringify(schema.not) === '{}';
  return isNever ? (schema['x-messages']?.filter(({ keyword }) => keyword === 'not') ?? []) : [];
}

/** Whether any rule in a schema has a message. */
export function hasMessages(schema: JSONSchema): boolean {
  return someNode(schema, (node) => 'x-messages' in node);
}

/** The place in the order of messages for a rule that comes after all those of a schema. */
export function orderAfter(kit: ValibotKit, schema: JSONSchema): number {
  if (!carriesMessages(kit)) return 1;
  let last = 0;
  someNode(schema, (node) => {
    for (const { order = 0 } of node['x-messages'] ?? []) last = Math.max(last, order);
    return false;
  });
  return last + 1;
}

/** Moves every message of a schema one place back, for one that comes before them all. */
export function delayMessages(schema: JSONSchema): JSONSchema {
  if (!hasMessages(schema)) return schema;
  return transform(schema, (node) => {
    const messages = node['x-messages']?.map((each) => ({ ...each, order: (each.order ?? 0) + 1 }));
    return messages ? { ...node, 'x-messages': messages } : node;
  });
}
