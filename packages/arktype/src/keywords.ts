import { addLoss, type JSONSchema } from '@samewise/schema';
import { copyOf, keyword, resolveKeyword, supportOf } from './copy.js';
import { isNodeStage, nodeOf, typeOf } from './internals.js';
import {
  type Change,
  COERCIONS,
  MORPHS,
  OLDER_MORPHS,
  OLDER_PREDICATES,
  PREDICATES,
  type Test,
  TO_ANY_NUMBER,
  TO_NUMBER,
} from './keyword-rows.js';
import type { ArkKit } from './kit.js';
import type { Callback, Intersection, Morph, Node, Predicate } from './nodes.js';

/** The rows of one copy of ArkType, by function, since `describe` wipes a keyword's name. */
interface Functions {
  tests: Map<Callback | undefined, Test>;
  changes: Map<Callback | undefined, Change>;
}

const functionsByCopy = /* @__PURE__ */ new Map<string, Functions>();

/** The row of a predicate of `owner`, unless it is the user's. */
export function predicateRule(predicate: Callback, owner: Node): Test | undefined {
  return functionsOf(owner).tests.get(predicate);
}

/** The row of a morph of `owner`, unless it is the user's. */
export function morphRule(morph: Callback, owner: Node): Change | undefined {
  return functionsOf(owner).changes.get(morph);
}

/** A schema that refuses what a built-in function does. */
export function convertTest({ name, check, documented, isLost }: Test, kit: ArkKit): JSONSchema {
  if (isLost) return addLoss({}, name, 'The JavaScript engine decides whether it passes.');
  if (!check) return {};
  if (kit.purpose === 'document') return { ...documented, ...kit.exactly(name, check) };
  const isRelaxed = check.name === 'parsesAsJSON' && nodeOf(kit.root).$.cfg.numberAllowsInfinity;
  return kit.exactly(name, isRelaxed ? { name: check.name } : check);
}

/** Whether a node is ArkType's recursive type of every JSON value. */
export function isJSONData(node: Node): boolean {
  const data = node.kind === 'union' ? jsonDataOf(node) : undefined;
  if (!data || data.branches.length !== node.branches.length) return false;
  // Metadata, such as a message, gives an equal type another id.
  return node.id === data.id || typeOf(node).equals(typeOf(data));
}

/** The type of the members of a node, if it is `object.json` with no keys of its own. */
export function jsonDataIn(node: Intersection): Node | undefined {
  const value = recordValueOf(node);
  return value && isJSONData(value) ? value : undefined;
}

/** Whether a node has the pattern of `string.date.iso`. */
export function isBroadISO(node: Node): boolean {
  const sourcesOf = (each?: Node): string[] =>
    rulesOf(each).flatMap((rule) => (rule.kind === 'pattern' ? rule.instance.source : []));
  return sourcesOf(keyword(node, 'string.date.iso')).some((iso) => sourcesOf(node).includes(iso));
}

function functionsOf(owner: Node): Functions {
  const { name } = copyOf(owner);
  const known = functionsByCopy.get(name) ?? { tests: testsOf(owner), changes: changesOf(owner) };
  functionsByCopy.set(name, known);
  return known;
}

function testsOf(owner: Node): Functions['tests'] {
  const rows = { ...PREDICATES, ...(supportOf(owner) === 'older' && OLDER_PREDICATES) };
  return new Map(
    Object.entries(rows).map(([name, row]) => [
      predicateOf(keyword(owner, name)),
      { name, ...row },
    ]),
  );
}

function changesOf(owner: Node): Functions['changes'] {
  const isOlder = supportOf(owner) === 'older';
  const changes: Functions['changes'] = new Map();
  for (const [name, row] of Object.entries({ ...MORPHS, ...(isOlder && OLDER_MORPHS) })) {
    const node = keyword(owner, name);
    if (node?.kind !== 'morph') continue;
    const gives = isOlder ? olderResultOf(name, node) : node.declaredOut;
    changes.set(functionOf(node), { name, gives, ...row });
  }
  for (const [coerce, result, step] of COERCIONS) {
    const steps = [isOlder && step === TO_NUMBER ? TO_ANY_NUMBER : step];
    changes.set(coerce, { name: coerce.name, gives: keyword(owner, result), steps });
  }
  const liftFrom = resolveKeyword(owner, 'Array.liftFrom');
  if (typeof liftFrom === 'function') {
    const [lifted] = nodeOf(liftFrom('string')).branches;
    changes.set(functionOf(lifted), { name: 'Array.liftFrom', steps: [{ name: 'liftToList' }] });
  }
  return changes;
}

/** ArkType 2 declares less than some keywords give: only letters for `string.lower`, say. */
function olderResultOf(name: string, node: Morph): Node | undefined {
  if (name === 'string.json.parse') return jsonDataOf(node);
  return MORPHS[name]?.isTidying ? keyword(node, 'string') : node.declaredOut;
}

function jsonDataOf(owner: Node): Node | undefined {
  const anyObject = keyword(owner, 'object.json');
  return anyObject?.kind === 'intersection' ? recordValueOf(anyObject) : undefined;
}

/** The type of every member, for an object that has one index signature and no keys. */
function recordValueOf({ structure }: Intersection): Node | undefined {
  const [only, other] = structure?.index ?? [];
  if (other || structure?.inOrder?.length !== 0) return undefined;
  return only?.value.kind === 'alias' ? only.value.resolution : only?.value;
}

function rulesOf(node: Node | undefined): Intersection['refinements'] {
  return node?.kind === 'intersection' ? node.refinements : [];
}

function predicateOf(node: Node | undefined): Callback | undefined {
  const rules = rulesOf(node?.kind === 'morph' ? node.morphs.find(isNodeStage) : node);
  return rules.find((rule): rule is Predicate => rule.kind === 'predicate')?.predicate;
}

function functionOf(node: Node | undefined): Callback | undefined {
  const stages = node?.kind === 'morph' ? node.morphs : [];
  return stages.find((stage): stage is Callback => !isNodeStage(stage));
}
