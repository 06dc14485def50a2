import { andThen, whenDone } from '@samewise/schema/internal';
import * as core from 'zod/v4/core';
import { budgetOf, spend } from './budget.js';
import { copyWith, intercept, type Parse, parserOf } from './copy.js';
import { capOf, defOf, factsOf, type Schema } from './internals.js';
import { has } from './version.js';

/** Whether a schema has as many members as the value likes. */
export function isRepeating(schema: Schema): boolean {
  const { type, rest, catchall, keyType } = defOf(schema);
  if (type === 'tuple') return !!rest;
  if (type === 'record') return !factsOf(keyType).values;
  if (type === 'object') return !!catchall && !/^(?:never|unknown|any)$/.test(defOf(catchall).type);
  return type === 'array';
}

/** Makes a repeating schema parse a slice at a time, and stop once the budget is spent. */
export function boundMembers(schema: Schema, sharesKeys: boolean): Schema {
  const def = defOf(schema);
  const isList = def.type === 'array' || def.type === 'tuple';
  // Zod refuses a list that is too long before it parses an item.
  const longest = def.type === 'array' && has(schema, 'capsLists') ? capOf(def) : Infinity;
  let declared: number | string[] | undefined;
  let parseRest: Parse | undefined;

  /** Gives `false` for a value that has no slices. */
  function parseSlices(
    parse: Parse,
    ...[payload, context]: Parameters<Parse>
  ): ReturnType<Parse> | false {
    const budget = budgetOf(context);
    const before = budget.count;
    const done = budget.inSlices<core.ParsePayload>(
      payload.value,
      declared ?? 0,
      (value, start) => {
        parseRest ??= parserOf(restOf(schema));
        const isRest = start > 0 || def.items?.length === 0;
        return (isRest ? parseRest : parse)({ value, issues: [] }, context);
      },
      ({ value, issues }, start, append) => {
        if (start === 0) payload.value = value;
        else append(payload.value, value);
        for (const issue of issues) {
          if (isList && issue.path) (issue.path[0] as number) += start;
          payload.issues.push(issue);
        }
        return issues.length === 0 || !spend(payload, context, before, sharesKeys);
      },
    );
    return done !== false && andThen(done, () => payload);
  }

  return intercept(schema, (parse) => (payload, context) => {
    const budget = budgetOf(context);
    const { value } = payload;
    declared ??= isList ? (def.items?.length ?? 0) : Object.keys(def.shape ?? {});
    const size = sizeOf(value);
    // Zod's tuple puts every async result of its rest at the last index, and its array does not.
    const hasAsyncRest = def.type === 'tuple' && context.async && size > def.items.length + 1;
    const needsSlices = hasAsyncRest || size > budget.sliceLength();
    if (needsSlices && (size <= longest || context.direction === 'backward')) {
      const sliced = parseSlices(parse, payload, context);
      if (sliced) return sliced;
    }
    const before = budget.count;
    const result = parse(payload, context);
    if (!(result instanceof Promise)) {
      spend(result, context, before, sharesKeys);
      return result;
    }
    budget.work.inProgress += size;
    return whenDone(result, (settled) => {
      budget.work.inProgress -= size;
      spend(settled, context, before, sharesKeys);
    });
  });
}

/** Makes a schema count its issues. Recursion has no bound either, even with no list in it. */
export function countIssues(schema: Schema, sharesKeys: boolean): Schema {
  return intercept(schema, (parse) => (payload, context) => {
    const before = budgetOf(context).count;
    return whenDone(parse(payload, context), (result) =>
      spend(result, context, before, sharesKeys),
    );
  });
}

/** The schema of the slices after the first. */
function restOf(schema: Schema): Schema {
  const { type, rest } = defOf(schema);
  if (type === 'tuple') return new core.$ZodArray({ type: 'array', element: rest as Schema });
  return copyWith(schema, type === 'object' ? { shape: {}, checks: [] } : { checks: [] });
}

function sizeOf(value: unknown): number {
  if (Array.isArray(value)) return value.length;
  return typeof value === 'object' && value !== null ? Object.keys(value).length : 0;
}
