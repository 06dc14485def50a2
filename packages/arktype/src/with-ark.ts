import { createWrapper } from '@samewise/core';
import type { TypeMode, Validate, ValidationResult } from '@samewise/schema';
import { andThen } from '@samewise/schema/internal';
import type { type } from 'arktype';
import { bound } from './bound.js';
import { draft } from './converter.js';
import { supportOf } from './copy.js';
import { isType, nodeOf } from './internals.js';
import type { Node } from './nodes.js';
import { planPruning } from './prune.js';
import { keep } from './prune-structure.js';

/** Wraps a handler with ArkType types. */
export const withArk: ReturnType<typeof createWrapper> = /* @__PURE__ */ createWrapper({
  owns: isType,
  compile,
  draft,
});

/** ArkType keeps undeclared keys, which suits a request but would leak them in a response. */
function compile(schema: type.Any, typeMode: TypeMode, issueLimit: number): Validate {
  const validate = bound(schema, issueLimit);
  if (typeMode === 'input') return validate;
  const { before, after } = pruningOf(nodeOf(schema));
  const prune = (result: ValidationResult): ValidationResult =>
    result.issues ? result : { value: after(result.value) };
  return (value) => andThen(validate(before(value)), prune);
}

/** A version that is not tested may hold its keys otherwise, and its handler must still serve. */
function pruningOf(node: Node): ReturnType<typeof planPruning> {
  try {
    return planPruning(node);
  } catch (error) {
    if (supportOf(node) !== 'untested') throw error;
    console.warn(
      "Samewise: With this version of ArkType, a result keeps its undeclared keys. Add '+': 'delete' to its type.",
    );
    return { before: keep, after: keep };
  }
}
