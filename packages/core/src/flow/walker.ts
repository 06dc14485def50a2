import type { Conversion } from '../json-schema/dialect.js';
import type { JSONSchema } from '../json-schema/model.js';
import { addLoss } from '../json-schema/tags.js';
import { omit } from '../json-schema/walk.js';
import type { Flow, Side } from './flow.js';

/** What an adapter's rows are given: the mode, and the flow of any child. */
export interface Walker<Schema> extends Side {
  flowOf(schema: Schema): Flow;
  /** The flow of what a getter gives. A getter may build a new schema each time. */
  flowBehind(getter: () => unknown, resolve: () => Schema): Flow;
}

/** Past these, a schema is building itself without end. */
const DEEPEST = 200;
const MOST_NESTED_GETTERS = 5;

/** Converts a schema, children first. Each node is visited once, and recursion becomes `$defs`. */
export function walk<Schema>(
  root: Schema,
  conversion: Pick<Conversion<Schema>, 'typeMode' | 'purpose' | 'finish'>,
  visit: (schema: Schema, walker: Walker<Schema>) => Flow,
): JSONSchema {
  const done = new Map<Schema, Flow>();
  /** The nodes being visited, each with its definition's key once it has been met again. */
  const open = new Map<Schema, string | undefined>();
  const resolved = new Map<unknown, Schema>();
  const getters: string[] = [];
  const $defs: Record<string, JSONSchema> = {};
  const { typeMode, purpose } = conversion;
  const walker = { typeMode, purpose, flowOf, flowBehind };

  function flowOf(schema: Schema): Flow {
    const known = done.get(schema);
    if (known) return known;
    if (open.has(schema)) return { schema: refer(schema), steps: undefined };
    if (open.size > DEEPEST) return unknowable('It is nested without end.');
    open.set(schema, undefined);
    const visited = visit(schema, walker);
    const flow = { ...visited, schema: conversion.finish(schema, withoutGaps(visited.schema)) };
    const key = open.get(schema);
    if (key !== undefined) [$defs[key], flow.schema] = [flow.schema, refer(schema)];
    open.delete(schema);
    done.set(schema, flow);
    return flow;
  }

  function refer(schema: Schema): JSONSchema {
    const key = open.get(schema) ?? String(Object.keys($defs).length);
    open.set(schema, key);
    $defs[key] ??= {};
    return { $ref: `#/$defs/${key}` };
  }

  function flowBehind(getter: () => unknown, resolve: () => Schema): Flow {
    const source = String(getter);
    if (!resolved.has(getter)) {
      if (getters.filter((each) => each === source).length >= MOST_NESTED_GETTERS) {
        return unknowable('It is nested without end.');
      }
      try {
        resolved.set(getter, resolve());
      } catch {
        return unknowable('Its getter needs the input.');
      }
    }
    getters.push(source);
    const flow = flowOf(resolved.get(getter) as Schema);
    getters.pop();
    return flow;
  }

  const { schema, isOptional } = flowOf(root);
  return { ...schema, $defs, ...(isOptional && { 'x-optional': true }) };
}

function unknowable(message: string): Flow {
  return {
    schema: addLoss({}, 'lazy', message),
    steps: undefined,
    isOptional: true,
    rewrites: true,
  };
}

function withoutGaps(node: JSONSchema): JSONSchema {
  return omit(
    node,
    Object.keys(node).filter((keyword) => node[keyword] === undefined),
  );
}
