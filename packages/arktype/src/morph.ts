import {
  addLoss,
  both,
  isNamed,
  type JSONSchema,
  type JSONType,
  omit,
  someNode,
} from '@samewise/schema';
import { domainOf, holdsNatives, inputsOf, revivalOf } from './branches.js';
import { convertChange, givesJSON, refusesNothing } from './change.js';
import { supportOf } from './copy.js';
import { isAnything, isNodeStage } from './internals.js';
import type { Change } from './keyword-rows.js';
import { morphRule } from './keywords.js';
import { type ArkKit, hasMessages, isEmpty } from './kit.js';
import { convertMembersAfter } from './members-after.js';
import { asLaterStage, messageOf } from './messages.js';
import type { Morph, Node } from './nodes.js';
import { mayBeUndefined, passesAsObject, resultsOf } from './results.js';
import { joinOptions } from './union.js';

/** A function in a pipe. */
interface Call {
  kind: 'function';
  /** Its row, unless it is the user's. */
  change: Change | undefined;
  message: string | undefined;
}

type Stage = Node | Call;

const SCALARS: JSONType[] = ['string', 'number', 'integer', 'boolean', 'null'];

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

/** What a value must be to pass some stages in turn. With `isChanged`, a step has come before. */
function convertStages([stage, ...rest]: Stage[], kit: ArkKit, isChanged = false): JSONSchema {
  if (!stage) return {};
  if (stage.kind === 'function') return convertFunction(stage, rest, kit);
  if (rest.length === 0) return kit.convert(stage).schema;
  if (stage.kind === 'morph')
    return convertStages([...stagesOf(stage, kit), ...rest], kit, isChanged);
  const later = convertStages(rest, kit, isChanged);
  const schema = passingAbsence(stage, rest, later, kit);
  // The kit knows what a client makes of two types on one value that was sent.
  const join = (next: JSONSchema): JSONSchema =>
    isChanged ? both(schema, next) : kit.pipe(kit.leaf(schema), kit.leaf(next), 'to').schema;
  if (!stage.tfs || refusesNothing(later)) {
    return join(asNextStage(schema, withoutType(later, schema), isChanged));
  }
  if (stage.kind === 'union') {
    const options = stage.branches.map((branch) => ({
      schema: convertStages([branch, ...rest], kit, isChanged),
      branches: [branch],
      isPiped: true,
    }));
    return joinOptions(stage, options, kit);
  }
  const lost = addLoss({}, 'to', 'More rules apply once the members of the value have changed.');
  // A later type with no members fails at the value itself.
  if (SCALARS.some((type) => type === later.type)) return both(schema, lost);
  const members = schema.type === 'array' ? 'items' : 'additionalProperties';
  return join(
    convertMembers(stage, rest, kit) ?? { allOf: [{ [members]: atEachLevel(lost, later) }] },
  );
}

/** A loss for the members of a schema, and again for each level of members below those. */
function atEachLevel(lost: JSONSchema, { properties = {}, items }: JSONSchema): JSONSchema {
  const members = [...Object.values(properties), items].filter((each) => typeof each === 'object');
  const holders = (members as JSONSchema[]).filter(({ type }) => type === 'object');
  if (holders.length === 0) return lost;
  return {
    ...lost,
    allOf: holders.map((each) => ({ additionalProperties: atEachLevel(lost, each) })),
  };
}

/** A stage that takes `undefined` must not have a client word its absence, where a later one refuses it. */
function passingAbsence(stage: Node, [next]: Stage[], later: JSONSchema, kit: ArkKit): JSONSchema {
  const { schema } = kit.convert(stage);
  if (!next || next.kind === 'function' || ![schema, later].some(hasMessages)) return schema;
  if (!mayBeUndefined(stage, 'input') || mayBeUndefined(next, 'input')) return schema;
  const absent: JSONSchema = { not: { type: [...SCALARS, 'array', 'object'] } };
  return isEmpty(schema)
    ? schema
    : { anyOf: [schema, absent], 'x-blame': 'first', 'x-reads': schema };
}

function convertFunction({ change, message }: Call, rest: Stage[], kit: ArkKit): JSONSchema {
  if (!change) return addLoss({}, 'pipe', 'A function, or a rule after it, may refuse the value.');
  const [next] = rest;
  const isUnlike =
    change.gives && next && next.kind !== 'function' && isMistaken(change.gives, next);
  const later = convertStages(rest, kit, true);
  const steps = isUnlike ? undefined : change.steps;
  const schema = convertChange({ ...change, steps }, message, later, kit);
  const hidesNatives =
    givesJSON(change) &&
    rest.some((stage) => stage.kind !== 'function' && holdsNatives(stage)) &&
    someNode(later, (node) => '$ref' in node);
  if (!hidesNatives) return schema;
  const lost = addLoss(
    {},
    change.name,
    'Dates, bigints and files are not revived after this step.',
  );
  return both(schema, lost);
}

/** Whether a client, which has a date as its text, would judge a result unlike the next type does. */
function isMistaken(result: Node, next: Node): boolean {
  const takesText = inputsOf(next).some((input) => domainOf(input) === 'string');
  return passesAsObject(result, next) || (revivalOf(result) === 'date' && takesText);
}

/** The rules of a pipe's last type, on a value whose members the type before it changes. */
function convertMembers(stage: Node, [next, other]: Stage[], kit: ArkKit): JSONSchema | undefined {
  if (!next || next.kind === 'function' || other) return undefined;
  const members = convertMembersAfter(stage, next, (...pair) => convertStages(pair, kit), kit);
  if (!members || kit.purpose === 'document') return members;
  // Under `x-after`, a client knows these rules to be late, but nothing is revived for them.
  if ([stage, next].some(holdsNatives)) return asLaterStage(members);
  return { 'x-after': { steps: [], schema: members } };
}

/** The second of two stages that judge one value. A changed value is under `x-after` already. */
function asNextStage(earlier: JSONSchema, later: JSONSchema, isChanged: boolean): JSONSchema {
  const isApart = isChanged && !refusesNothing(later) && [earlier, later].some(hasMessages);
  return isApart ? { 'x-after': { steps: [], schema: later } } : asLaterStage(later);
}

/** A later stage without the `type` that an earlier one has seen to, and so without its message. */
function withoutType(later: JSONSchema, earlier: JSONSchema): JSONSchema {
  if (later.type === undefined || later.type !== earlier.type || isNamed(later)) return later;
  const messages = later['x-messages']?.filter(({ keyword }) => keyword !== 'type') ?? [];
  const rules = omit(later, ['type', 'x-messages']);
  return messages.length > 0 ? { ...rules, 'x-messages': messages } : rules;
}
