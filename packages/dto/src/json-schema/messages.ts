// Where the constant messages of a field's decorators go. class-validator runs each decorator on its
// own, so one bad value may fail several, and each has its say.
import type { JSONSchema } from '@samewise/schema';
import type { Rule } from '../metadata/class-validator.js';
import type { Field } from '../plan.js';
import type { Context, Message } from './context.js';

/** The message of a rule, or of `@ValidateNested`, if this conversion carries it. */
export function messageOf(
  source: Rule | Field['nested'],
  field: Field,
  { typeMode, purpose }: Context,
): Message | undefined {
  if (typeMode !== 'input' || purpose !== 'validate') return undefined;
  const text = source?.constantMessage(field.targetName);
  if (text === undefined) return undefined;
  // The nested check comes last.
  return { text, order: [...field.sequence, field.nested].indexOf(source) + 1 };
}

/** Gives a message to every failure of a rule's schema, or to those of some keywords of its root. */
export function withMessage(
  node: JSONSchema,
  message: Message | undefined,
  kit: Pick<Context, 'withMessage'>,
  scope: { keywords?: string[]; key?: string } = {},
): JSONSchema {
  return kit.withMessage(node, message?.text, { ...scope, order: message?.order, always: true });
}

/** Gives one failure of a node the messages of all the rules that it stands for. */
export function withMessagesOf(
  node: JSONSchema,
  rules: Rule[],
  field: Field,
  context: Context,
  scope: { keywords: string[]; key?: string },
): JSONSchema {
  const run = context.options.validatorOptions?.stopAtFirstError ? rules.slice(0, 1) : rules;
  let worded = node;
  for (const rule of run)
    worded = withMessage(worded, messageOf(rule, field, context), context, scope);
  return worded;
}
