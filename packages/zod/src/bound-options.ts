import { IssueBudget, whenDone } from '@samewise/schema/internal';
import * as core from 'zod/v4/core';
import { budgetOf, type Context, setCount, spend } from './budget.js';
import { copyWith, intercept, type Parse } from './copy.js';
import { defOf, factsOf, isConstantCatch, run, type Schema } from './internals.js';

/**
 * Bounds a union or an intersection. Where `isNested`, it holds further ones, and each would be
 * parsed again for every option around it.
 */
export function boundOptions(schema: Schema, isNested: boolean, sharesKeys: boolean): Schema {
  const { type, options, inclusive, error } = defOf(schema);
  const isUnion = type === 'union';
  const triesAll = !isUnion || inclusive === false;
  // A union gives the issues of its one option that did not abort, and an intersection may forgive them.
  const needsAborts = isUnion && sharesKeys;
  // An error map of the union's own may read every issue of every option.
  const mayEndAtTag = isUnion && !error && options.length > 1;
  const watched =
    isNested && isUnion
      ? copyWith(schema, {
          options: options.map((option) =>
            isLeaf(option) ? option : watchOption(option, mayEndAtTag),
          ),
        })
      : schema;

  return intercept(watched, (parse) => {
    const parseOnce = isNested ? cached(parse, triesAll) : parse;
    return (payload, context: Context) => {
      if (needsAborts) context.needsAborts = true;
      const before = budgetOf(context).count;
      const result = parseOnce(payload, context);
      if (result instanceof Promise)
        return whenDone(result, (settled) => spend(settled, context, before, sharesKeys));
      // The issues of the options that were passed over are gone.
      if (result.issues.length === 0) setCount(context, before);
      else spend(result, context, before, sharesKeys);
      return result;
    };
  });
}

/** Gives a `.catch()` a budget of its own, as its issues are not the request's. */
export function boundCatch(schema: Schema): Schema {
  const readsIssues = !isConstantCatch(defOf(schema));
  return intercept(schema, (parse) => (payload, context) => {
    if (context.direction === 'backward') return parse(payload, context);
    const { issueLimit, work } = budgetOf(context);
    const own: Context = { ...context, budget: new IssueBudget(issueLimit, work) };
    setCount(own, readsIssues ? 0 : Infinity);
    return parse(payload, own);
  });
}

/** Tells the cache of what a schema gives, since the user's code comes next and may change it. */
export function exposeResult(schema: Schema): Schema {
  return intercept(
    schema,
    (parse) => (payload, context) =>
      whenDone(parse(payload, context), ({ value, issues }) => {
        const goesOn = issues.every((issue) => issue.continue === true);
        if (goesOn) budgetOf(context).cache.expose(value);
      }),
  );
}

function cached(parse: Parse, triesAll: boolean): Parse {
  return (payload, context) => {
    const { value, issues } = payload;
    if (typeof value !== 'object' || value === null) return parse(payload, context);
    // Encoding parses a value twice, first without its checks.
    if (issues.length > 0 || context.direction === 'backward') return parse(payload, context);
    const { cache } = budgetOf(context);
    cache.isOn ||= triesAll;
    return cache.resultOf(parse, value, () => parse(payload, context), copyPayload);
  };
}

function copyPayload(payload: core.ParsePayload): core.ParsePayload {
  const issues = payload.issues.map((issue) => ({ ...issue, path: [...(issue.path ?? [])] }));
  return { ...payload, issues };
}

/** Ends an option at a wrong tag, and turns the cache on once another option may repeat its work. */
function watchOption(option: Schema, mayEndAtTag: boolean): Schema {
  let tags: Tag[] | undefined;
  const watched = copyWith(option, {});
  watched._zod.run = (payload, context) => {
    const { value } = payload;
    tags ??= mayEndAtTag ? tagsOf(option) : [];
    if (core.util.isObject(value) && context.direction !== 'backward') {
      for (const { key, values, alone } of tags)
        if (!values.has(value[key])) return run(alone, value, context);
    }
    const { cache } = budgetOf(context);
    const { visits } = cache;
    const result = option._zod.run(payload, context);
    // Zod starts the next option without waiting for this one.
    cache.isOn ||= result instanceof Promise || (result.issues.length > 0 && cache.visits > visits);
    return result;
  };
  return watched;
}

function isLeaf(option: Schema): boolean {
  return /^(?:string|number|boolean|null|literal|enum)$/.test(defOf(option).type);
}

interface Tag {
  key: string;
  values: Set<unknown>;
  /** An object with only this key, which words the issue. */
  alone: Schema;
}

function tagsOf(option: Schema): Tag[] {
  const def = defOf(option);
  if (def.type === 'pipe') return tagsOf(def.in);
  if (def.type !== 'object') return [];
  return Object.entries(def.shape).flatMap(([key, member]) => {
    const { values } = factsOf(member);
    if (!values || !/^(?:literal|enum)$/.test(defOf(member).type) || key === '__proto__') return [];
    return {
      key,
      values,
      alone: new core.$ZodObject({ type: 'object', shape: { [key]: member } }),
    };
  });
}
