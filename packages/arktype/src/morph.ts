import type { Step } from '@samewise/schema';
import { addLoss, both, type JSONSchema, lossesOf, someNode } from '@samewise/schema';
import { basisOf, isAnything, isNodeStage, type Morph, type Stage } from './internals.js';
import { addTest, type Change, morphRule } from './keywords.js';
import { type ArkKit, isEmpty } from './kit.js';
import { passesAsObject, resultsOf } from './results.js';

/** Converts a pipe: what passes all its stages, or what the last ones give. */
export function convertMorph(node: Morph, kit: ArkKit): JSONSchema {
  return kit.typeMode === 'input' ? convertInput(node, kit) : convertOutput(node, kit);
}

function convertOutput(node: Morph, kit: ArkKit): JSONSchema {
  const results = resultsOf(node);
  if (results.length > 0) return results.map((result) => kit.convert(result).schema).reduce(both);
  return addLoss({}, 'pipe', 'A function makes the result. Describe it with `.to()`.');
}

function convertInput(node: Morph, kit: ArkKit): JSONSchema {
  const schema = convertStages(node.morphs, kit);
  const [head, next, ...rest] = node.morphs;
  const takesAll = head && isNodeStage(head) && isAnything(head);
  // A coercion takes anything, but callers and the reading of text should aim at its result.
  const coerced = takesAll && next && !isNodeStage(next) ? morphRule(next)?.gives : undefined;
  if (!coerced) return schema;
  if (kit.purpose === 'document') return convertStages([coerced, ...rest], kit);
  return both(schema, { 'x-reads': kit.convert(coerced).schema });
}

/** What a value must be to pass some stages in turn. */
function convertStages([stage, ...rest]: Stage[], kit: ArkKit): JSONSchema {
  if (!stage) return {};
  if (!isNodeStage(stage)) {
    const change = morphRule(stage);
    if (!change)
      return addLoss({}, 'pipe', 'A function, or a rule after it, may refuse the value.');
    const [next] = rest;
    const isUnlike =
      change.gives && next && isNodeStage(next) && passesAsObject(change.gives, next);
    const later = convertStages(rest, kit);
    return convertChange(isUnlike ? { ...change, steps: undefined } : change, later, kit);
  }
  if (rest.length === 0) return kit.convert(stage).schema;
  if (stage.kind === 'morph') return convertStages([...stage.morphs, ...rest], kit);
  if (stage.kind === 'union' && stage.tfs) {
    if (isEmpty(convertStages(rest, kit))) return kit.convert(stage).schema;
    return { anyOf: stage.branches.map((branch) => convertStages([branch, ...rest], kit)) };
  }
  const [schema, later] = [kit.convert(stage).schema, convertStages(rest, kit)];
  if (!stage.tfs || isEmpty(later) || isOnlyLoss(later)) return both(schema, later);
  const lost = addLoss({}, 'to', 'More rules apply once the members of the value have changed.');
  const members = schema.type === 'array' ? 'items' : 'additionalProperties';
  return both(schema, { allOf: [{ [members]: lost }] });
}

/** What a value must be for a built-in morph to take it, and for its result to pass `later`. */
function convertChange(change: Change, later: JSONSchema, kit: ArkKit): JSONSchema {
  const { name, steps, isTidying, documented, gives } = change;
  const schema = addTest({}, change, kit);
  if (isEmpty(later) || isOnlyLoss(later)) return both(schema, later);
  if (kit.purpose === 'document' || !steps) {
    const lost = addLoss({}, name, 'The rules after this step apply to the changed value.');
    if (isTidying) return both(both(schema, later), lost);
    if (documented?.contentMediaType) schema.contentSchema = later;
    return both(schema, lost);
  }
  const givesJSON = gives && basisOf(gives)?.kind !== 'proto';
  if (givesJSON && someNode(later, (node) => 'x-native' in node)) {
    addLoss(schema, name, 'Dates, bigints and files are not revived after this step.');
  }
  return { ...schema, 'x-after': after(steps, later) };
}

/** Steps that follow each other with no rule between them make one list. */
function after(steps: Step[], schema: JSONSchema): JSONSchema['x-after'] {
  const { 'x-after': next, ...rules } = schema;
  return next && isEmpty(rules)
    ? { steps: [...steps, ...next.steps], schema: next.schema }
    : { steps, schema };
}

function isOnlyLoss(schema: JSONSchema): boolean {
  return lossesOf(schema).length > 0 && Object.keys(schema).length === 1;
}
