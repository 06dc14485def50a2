import type { TypeMode } from '@samewise/schema';
import { supportOf } from './copy.js';
import { basisOf, isAnything } from './internals.js';
import { jsonDataIn } from './keywords.js';
import type { Intersection, Morph, Node, Union } from './nodes.js';
import { keep, mergePruned, type Prune, pruneList, pruneObject } from './prune-structure.js';
import { headOf, resultsOf } from './results.js';

/**
 * Plans the dropping of undeclared keys around validation. ArkType's `onDeepUndeclaredKey` cannot
 * do it: it throws on some unions, and stops `"+": "reject"` from rejecting.
 */
export function planPruning(root: Node): { before: Prune; after: Prune } {
  const { prune: after, hasUnknownResult } = plan(root, 'output');
  // Where nothing says what a function gives, it must not be handed keys that it could pass on.
  return { before: hasUnknownResult ? plan(root, 'input').prune : keep, after };
}

function plan(root: Node, side: TypeMode): { prune: Prune; hasUnknownResult: boolean } {
  const planned = new Map<string, Prune>();
  let hasUnknownResult = false;
  /** What each union made of each value, while an outer union is at work. */
  let pruned: Map<Prune, Map<unknown, unknown>> | undefined;

  function planNode(node: Node): Prune {
    if (node.kind === 'alias') return planNode(node.resolution);
    const known = planned.get(node.id);
    if (known) return known;
    // A cycle meets this stand-in.
    planned.set(node.id, (value) => prune(value));
    const prune = planKind(node);
    planned.set(node.id, prune);
    return prune;
  }

  function planKind(node: Node): Prune {
    if (node.kind === 'union') return planUnion(node);
    if (node.kind === 'morph') return planMorph(node);
    return node.kind === 'intersection' ? planStructure(node) : keep;
  }

  function planStructure(node: Intersection): Prune {
    const { basis, structure } = node;
    if (!structure || jsonDataIn(node)) return keep;
    if (structure.sequence) return pruneList(structure.sequence, planNode);
    if (basis?.kind === 'proto' && (basis.builtinName || side === 'input')) return keep;
    const { undeclared } = structure;
    const keepsRest = undeclared === 'ignore' || (undeclared === 'reject' && side === 'input');
    return pruneObject(structure, planNode, keepsRest);
  }

  function planMorph(node: Morph): Prune {
    const results = resultsOf(node);
    const isUnknown = results.every(isAnything);
    hasUnknownResult ||= isUnknown;
    const describing = side === 'output' ? results : isUnknown ? headOf(node) : [];
    return all(describing.map(planNode).filter((prune) => prune !== keep));
  }

  function planUnion(node: Union): Prune {
    const options = node.branches.map((branch) => ({ branch, prune: planNode(branch) }));
    const pruning = options.filter(({ prune }) => prune !== keep);
    if (pruning.length === 0) return keep;
    const objects = options.filter(({ branch }) => mayBeObject(branch));
    if (objects.length === 1) return all(pruning.map(({ prune }) => prune));
    // ArkType 2 misstates what some branches give, so a result may match none of them.
    hasUnknownResult ||= node.tfs && supportOf(node) === 'older';
    const tests = objects.map(({ branch, prune }) => ({
      type: expectedBy(branch, node, side),
      prune,
    }));
    // What a function gives could be anything, so it has no say where another branch fits.
    const known = tests.filter(({ type }) => !isAnything(type));
    const unmatched = known.length < tests.length ? keep : all(pruning.map(({ prune }) => prune));
    return onceEach((value) => {
      let result: unknown;
      for (const { type, prune } of known) {
        if (!type.allows(value)) continue;
        if (prune === keep) return value;
        result = mergePruned(result, prune(value));
      }
      return result ?? unmatched(value);
    });
  }

  /** Several branches may match a value, and each would prune all that is below it again. */
  function onceEach(prune: Prune): Prune {
    return (value) => {
      if (typeof value !== 'object' || value === null) return value;
      if (!pruned) {
        pruned = new Map();
        try {
          return prune(value);
        } finally {
          pruned = undefined;
        }
      }
      const results = pruned.get(prune) ?? new Map();
      pruned.set(prune, results);
      if (!results.has(value)) results.set(value, prune(value));
      return results.get(value);
    };
  }

  return { prune: planNode(root), hasUnknownResult };
}

/** Keeps what any of some prunings keeps. */
function all([first = keep, ...rest]: Prune[]): Prune {
  if (rest.length === 0) return first;
  return (value) => rest.reduce((kept, prune) => mergePruned(kept, prune(value)), first(value));
}

/** The type that a value of a branch has. Branches that delete keys leave those of each other. */
function expectedBy(branch: Node, union: Union, side: TypeMode): Node {
  return side === 'input' || union.joined.has(branch) ? branch.in : branch.out;
}

function mayBeObject(node: Node): boolean {
  if (node.kind === 'unit') return typeof node.unit === 'object' && node.unit !== null;
  const basis = basisOf(node);
  return basis?.kind !== 'domain' || basis.domain === 'object';
}
