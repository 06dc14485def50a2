import {
  addLoss,
  constrain,
  type JSONSchema,
  LOSS_TAG,
  type Operation,
  someNode,
} from '@samewise/core/internal';
import { both, type Context, isEmpty, unnamed } from './context.js';
import { basisOf, isAnything, isNodeStage, type Morph, type Stage } from './internals.js';
import { addTest, type Change, morphRule } from './keywords.js';
import { passesAsObject, resultsOf } from './results.js';

/** Converts a pipe: what passes all its stages, or what the last ones give. */
export function convertMorph(node: Morph, context: Context): JSONSchema {
  return context.typeMode === 'input' ? convertInput(node, context) : convertOutput(node, context);
}

function convertOutput(node: Morph, context: Context): JSONSchema {
  const results = resultsOf(node);
  if (results.length > 0) return results.map(context.convert).reduce(both);
  return addLoss({}, 'pipe', 'A function makes the result. Describe it with `.to()`.');
}

function convertInput(node: Morph, context: Context): JSONSchema {
  const schema = convertStages(node.morphs, context);
  const [head, next, ...rest] = node.morphs;
  const takesAll = head && isNodeStage(head) && isAnything(head);
  // A coercion takes anything, but callers and the reading of text should aim at its result.
  const coerced = takesAll && next && !isNodeStage(next) ? morphRule(next)?.gives : undefined;
  if (!coerced) return schema;
  if (context.purpose === 'document') return convertStages([coerced, ...rest], context);
  return both(schema, { 'x-reads': context.convert(coerced) });
}

/** What a value must be to pass some stages in turn. */
function convertStages([stage, ...rest]: Stage[], context: Context): JSONSchema {
  if (!stage) return {};
  if (!isNodeStage(stage)) {
    const change = morphRule(stage);
    if (!change)
      return addLoss({}, 'pipe', 'A function, or a rule after it, may refuse the value.');
    const [next] = rest;
    const isUnlike =
      change.gives && next && isNodeStage(next) && passesAsObject(change.gives, next);
    const later = convertStages(rest, context);
    return convertChange(isUnlike ? { ...change, steps: undefined } : change, later, context);
  }
  if (rest.length === 0) return context.convert(stage);
  if (stage.kind === 'morph') return convertStages([...stage.morphs, ...rest], context);
  if (stage.kind === 'union' && stage.tfs) {
    if (isEmpty(convertStages(rest, context))) return context.convert(stage);
    return { anyOf: stage.branches.map((branch) => convertStages([branch, ...rest], context)) };
  }
  const [schema, later] = [context.convert(stage), convertStages(rest, context)];
  if (!stage.tfs || isEmpty(later) || isOnlyLoss(later)) return both(schema, later);
  const lost = addLoss({}, 'to', 'More rules apply once the members of the value have changed.');
  const members = schema.type === 'array' ? 'items' : 'additionalProperties';
  return both(schema, { allOf: [{ [members]: lost }] });
}

/** What a value must be for a built-in morph to take it, and for its result to pass `later`. */
function convertChange(change: Change, later: JSONSchema, context: Context): JSONSchema {
  const { name, steps, isTidying, documented, gives } = change;
  const schema = addTest({}, change, context);
  if (isEmpty(later) || isOnlyLoss(later)) return both(schema, later);
  if (context.purpose === 'document' || !steps) {
    if (isTidying) constrain(schema, unnamed(later));
    else if (documented?.contentMediaType) schema.contentSchema = later;
    return addLoss(schema, name, 'The rules after this step apply to the changed value.');
  }
  const givesJSON = gives && basisOf(gives)?.kind !== 'proto';
  if (givesJSON && someNode(later, (node) => 'x-native' in node)) {
    addLoss(schema, name, 'Dates, bigints and files are not revived after this step.');
  }
  return { ...schema, 'x-after': after(steps, later) };
}

/** Steps that follow each other with no rule between them make one list. */
function after(steps: Operation[], schema: JSONSchema): JSONSchema['x-after'] {
  const { 'x-after': next, ...rules } = schema;
  return next && isEmpty(rules)
    ? { steps: [...steps, ...next.steps], schema: next.schema }
    : { steps, schema };
}

function isOnlyLoss(schema: JSONSchema): boolean {
  return Object.keys(schema).join() === LOSS_TAG;
}
