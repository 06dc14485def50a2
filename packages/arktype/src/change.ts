import {
  addLoss,
  both,
  constrain,
  type Decision,
  type JSONSchema,
  omit,
  type Step,
  transform,
  withLosses,
} from '@samewise/schema';
import { revivalOf } from './branches.js';
import { basisOf } from './internals.js';
import type { Change } from './keyword-rows.js';
import { convertTest } from './keywords.js';
import { type ArkKit, isEmpty } from './kit.js';

/** What a value must be for a built-in morph to take it, and for its result to pass `later`. */
export function convertChange(
  change: Change,
  message: string | undefined,
  later: JSONSchema,
  kit: ArkKit,
): JSONSchema {
  const { name, steps, check, isTidying, documented } = change;
  const schema = kit.withMessage(convertTest(change, kit), message);
  if (refusesNothing(later)) return both(schema, later);
  if (kit.purpose === 'document' || !steps) {
    const lost = addLoss({}, name, 'The rules after this step apply to the changed value.');
    if (isTidying) return both(both(schema, later), lost);
    if (documented?.contentMediaType) schema.contentSchema = later;
    return both(schema, lost);
  }
  const changed = { 'x-after': after(steps, settleNatives(later, change)) };
  // A step fails where its check does, and ArkType has one message for that.
  return constrain(schema, kit.withMessage(changed, check && message, { keywords: ['x-after'] }));
}

/** Whether a schema has no keyword, though it may have a loss. */
export function refusesNothing(schema: JSONSchema): boolean {
  return isEmpty(withLosses(schema, []));
}

/** Whether a morph gives JSON, in which nothing is revived. */
export function givesJSON({ gives }: Change): boolean {
  return gives !== undefined && basisOf(gives)?.kind !== 'proto';
}

/** What a step gives is a date for certain, or else holds no date, bigint or file at all. */
function settleNatives(later: JSONSchema, change: Change): JSONSchema {
  const givesDate = change.gives && revivalOf(change.gives) === 'date';
  if (!givesDate && !givesJSON(change)) return later;
  return transform(later, (node) => {
    const native = node['x-native'];
    if (native === undefined) return givesDate ? node : blamingText(node);
    return givesDate && native === 'date' ? omit(node, ['x-native']) : refusing(node);
  });
}

/** A union whose failure is placed as if no text were revived. */
function blamingText(node: JSONSchema): JSONSchema {
  const blame = node['x-blame'];
  if (typeof blame !== 'object' || !('paths' in blame) || !blame.decision) return node;
  return { ...node, 'x-blame': { ...blame, decision: withoutRevivals(blame.decision) } };
}

function withoutRevivals(decision: Decision): Decision {
  if (Array.isArray(decision)) return decision.map(withoutRevivals);
  if (typeof decision === 'number' || !('cases' in decision)) return decision;
  const isRevival = (key: unknown): boolean =>
    decision.by === 'type' && (key === 'date' || key === 'bigint');
  const cases = decision.cases.filter(([key]) => !isRevival(key));
  return { ...decision, cases: cases.map(([key, next]) => [key, withoutRevivals(next)]) };
}

/** A node that refuses every value, in the words of this one's type. */
function refusing(node: JSONSchema): JSONSchema {
  const ofType = node['x-messages']?.filter(({ keyword }) => keyword === 'x-native') ?? [];
  const messages = ofType.map((each) => ({ ...each, keyword: 'not' }));
  return { not: {}, ...(messages.length > 0 && { 'x-messages': messages }) };
}

/** Steps that follow each other with no rule between them make one list. */
function after(steps: Step[], schema: JSONSchema): JSONSchema['x-after'] {
  const { 'x-after': next, ...rules } = schema;
  return next && isEmpty(rules)
    ? { steps: [...steps, ...next.steps], schema: next.schema }
    : { steps, schema };
}
