import type { Step } from '@samewise/schema';
import { addLoss, both, constrain, type JSONSchema, lossesOf, someNode } from '@samewise/schema';
import { supportOf } from './copy.js';
import { basisOf, isAnything, isNodeStage } from './internals.js';
import type { Change } from './keyword-rows.js';
import { convertTest, morphRule } from './keywords.js';
import { type ArkKit, isEmpty } from './kit.js';
import { messageOf } from './messages.js';
import type { Morph, Node } from './nodes.js';
import { passesAsObject, resultsOf } from './results.js';

/** A type, or a function with its row, if it is built in, and the message of its failure. */
type Stage = Node | { kind: 'function'; change?: Change; message?: string };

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
  const stages = stagesOf(node, kit);
  const schema = convertStages(stages, kit);
  const [head, next, ...rest] = stages;
  const takesAll = head && head.kind !== 'function' && isAnything(head);
  // A coercion takes anything, but callers and the reading of text should aim at its result.
  const coerced = takesAll && next?.kind === 'function' ? next.change?.gives : undefined;
  if (!coerced) return schema;
  if (kit.purpose === 'document') return convertStages([coerced, ...rest], kit);
  return both(schema, { 'x-reads': kit.convert(coerced).schema });
}

function stagesOf(node: Morph, kit: ArkKit): Stage[] {
  const morphs = (kit.purpose === 'validate' && node.travMorphs) || node.morphs;
  // In ArkType 2, a built-in function words its own failure.
  const failing = { kind: 'predicate', meta: node.meta };
  const message = supportOf(node) === 'older' ? undefined : messageOf(failing, kit);
  return morphs.map((morph) =>
    isNodeStage(morph) ? morph : { kind: 'function', change: morphRule(morph, node), message },
  );
}

/** What a value must be to pass some stages in turn. */
function convertStages([stage, ...rest]: Stage[], kit: ArkKit): JSONSchema {
  if (!stage) return {};
  if (stage.kind === 'function') {
    const { change, message } = stage;
    if (!change)
      return addLoss({}, 'pipe', 'A function, or a rule after it, may refuse the value.');
    const [next] = rest;
    const isUnlike =
      change.gives && next && next.kind !== 'function' && passesAsObject(change.gives, next);
    const later = convertStages(rest, kit);
    return convertChange(isUnlike ? { ...change, steps: undefined } : change, message, later, kit);
  }
  if (rest.length === 0) return kit.convert(stage).schema;
  if (stage.kind === 'morph') return convertStages([...stagesOf(stage, kit), ...rest], kit);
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
function convertChange(
  change: Change,
  message: string | undefined,
  later: JSONSchema,
  kit: ArkKit,
): JSONSchema {
  const { name, steps, isTidying, documented, gives } = change;
  const schema = kit.withMessage(convertTest(change, kit), message);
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
  const changed = { 'x-after': after(steps, later) };
  // A step fails where its check does, and ArkType has one message for that.
  return constrain(
    schema,
    kit.withMessage(changed, change.check && message, { keywords: ['x-after'] }),
  );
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
