// A default or a fallback goes through rules as any value does. Whether it passes is known beforehand.
import type { JSONSchema } from '@samewise/schema';
import * as v from 'valibot';
import { type Action, hasOwnFallback, type Node } from './internals.js';
import { markTyped } from './messages.js';
import type { ValibotKit } from './options.js';
import { type Config, type Dataset, isWrapped, kindOf, type Run, run } from './run.js';
import { isBuiltInTransformation } from './transformations.js';
import { isBuiltInValidation } from './validations.js';
import { createSibling } from './versions.js';

/** An issue, with the `message` that its rule was given, and whether it left the value `typed`. */
export type Refusal = { message: unknown; isNested: boolean; isTyped: boolean };

/** The types that run a function of the user's, or their children's children. */
const UNTRIED = ['custom', 'lazy', 'variant'];
const CHILDREN = ['wrapped', 'item', 'items', 'rest', 'key', 'value', 'options'];
/** These stand for a message in an issue, so that no function is called. */
const [NO_MESSAGE, NOT_CONSTANT] = ['\0none', '\0function'];

/** What some stages refuse a constant with. It gives nothing where a function of the user's would run. */
export function tryValue(stages: Node[], value: unknown): Refusal[] | undefined {
  try {
    const { issues = [], typed } = run(pipeOf(stages), { value }, {} as Config) as Dataset;
    return issues.map(({ message, path }) => ({
      message: message === NO_MESSAGE ? undefined : message !== NOT_CONSTANT && message,
      isNested: path !== undefined,
      isTyped: typed === true,
    }));
  } catch {
    return undefined;
  }
}

/** States the refusal of a default or a fallback, which by its keyword would seem one of a type. */
export function markRefusal(kit: ValibotKit, rule: JSONSchema, refusals: Refusal[]): JSONSchema {
  const isTyped = refusals.every((refusal) => refusal.isTyped);
  return isTyped && kit.context?.keepsType !== false ? markTyped(rule, true) : rule;
}

/** Whether a default or a fallback is a value, and not a function that makes one. */
export function isConstant(standIn: unknown): boolean {
  return standIn !== undefined && typeof standIn !== 'function';
}

function pipeOf(stages: Node[]): Node {
  return (v.pipe as unknown as (...stages: Node[]) => Node)(...stages.map(guard));
}

/** A copy that throws when it comes to a function of the user's. Children are copied as they run. */
function guard(node: Node): Node {
  const runGuarded: Run = (dataset, config) => run(open(node), dataset, config);
  const copy: Record<string, unknown> = { ...node, '~run': runGuarded };
  // An object calls these itself.
  for (const field of ['default', 'fallback']) {
    if (typeof node[field] === 'function') copy[field] = giveUp;
  }
  return copy as Node;
}

function open(node: Node): Node {
  if (!node.async && hasOwnFallback(node)) return openFallback(node);
  if (node.async || !isBuiltIn(node)) giveUp();
  if (node.pipe) return pipeOf(node.pipe);
  const message = typeof node.message === 'function' ? NOT_CONSTANT : (node.message ?? NO_MESSAGE);
  const copy: Record<string, unknown> = { ...guard(node), '~run': node['~run'], message };
  for (const field of CHILDREN) {
    const children = [node[field]].flat() as Node[];
    if (!children.every((child) => child?.kind === 'schema')) continue;
    copy[field] = Array.isArray(node[field]) ? children.map(guard) : guard(node[field] as Node);
  }
  const entries = Object.entries(node.entries ?? {});
  copy.entries = Object.fromEntries(entries.map(([key, entry]) => [key, guard(entry)]));
  return copy as Node;
}

/** A fallback hides the code of its schema, which any other schema of that type has too. */
function openFallback({ fallback, ...inner }: Node): Node {
  const stages = inner.pipe ?? [{ ...inner, '~run': createSibling(inner as Node)?.['~run'] }];
  if (!isConstant(fallback)) giveUp();
  return v.fallback(pipeOf(stages as Node[]), fallback) as unknown as Node;
}

function isBuiltIn(node: Node): boolean {
  if (node.kind === 'schema') {
    return node.pipe
      ? kindOf(node) === 'pipe'
      : kindOf(node) === 'plain' && !UNTRIED.includes(node.type);
  }
  const action = node as unknown as Action;
  return !isWrapped(node) && (isBuiltInValidation(action) || isBuiltInTransformation(action));
}

function giveUp(): never {
  throw new Error('It would run a function of the user’s.');
}
