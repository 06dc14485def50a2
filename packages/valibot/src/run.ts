// How Valibot runs a schema, which the private copies lean on.
import { IssueBudget } from '@samewise/schema/internal';
import * as v from 'valibot';
import { isKnown, type Node } from './internals.js';

/** An issue, before a parent has finished its path. */
export interface Issue extends Omit<v.BaseIssue<unknown>, 'path' | 'issues'> {
  path?: { key: unknown; input?: unknown }[];
  issues?: Issue[];
  /** Which option of a union it is from. Valibot lists those of all options together. */
  option?: number;
}

/** A value on its way through a schema. It is `typed` where only its checks failed, or nothing. */
export interface Dataset {
  value: unknown;
  typed?: boolean;
  issues?: Issue[];
}

/** Valibot hands it to every schema, and reads `abortEarly` anew after each issue. */
export interface Config extends v.Config<never> {
  abortEarly: boolean | undefined;
  /** The user's own `abortEarly`. */
  alwaysAborts: boolean | undefined;
  /** Whether a verdict hangs on `typed`, which stopping clears. Then only a wrong type stops a list. */
  needsTyped: boolean;
  budget: IssueBudget;
  /** The copy of the schema that each getter gave. */
  resolved: Map<unknown, Node | Promise<Node>> | undefined;
}

/** What a schema has as `~run`. */
export type Run = (dataset: Dataset, config: Config) => Dataset | Promise<Dataset>;

/** Runs a schema or an action. */
export function run(schema: Node, dataset: Dataset, config: Config): Dataset | Promise<Dataset> {
  return schema['~run'](dataset as never, config as never) as Dataset | Promise<Dataset>;
}

/** A copy of a schema that runs another way. Its parent still sees its type, default and entries. */
export function withRun(schema: Node, ownRun: Run): Node {
  // A variant tries its key with a config of its own.
  const withBudget: Run = (dataset, config) =>
    ownRun(dataset, config.budget ? config : createConfig(config, 0));
  return { ...schema, '~run': withBudget } as unknown as Node;
}

/** The config of one validation. */
export function createConfig(
  { lang, abortEarly, abortPipeEarly }: v.Config<never>,
  issueLimit: number,
): Config {
  const budget = new IssueBudget(issueLimit);
  return {
    lang,
    abortEarly,
    abortPipeEarly,
    alwaysAborts: abortEarly,
    needsTyped: false,
    budget,
    resolved: undefined,
  };
}

/** A config for one part of a validation, which stops apart from the rest. */
export function branchConfig(config: Config): Config {
  config.resolved ??= new Map();
  return { ...config, abortEarly: config.alwaysAborts };
}

/** Sets how many issues are held, and tells Valibot whether to stop at the next. */
export function setCount(config: Config, count: number): void {
  config.budget.count = count;
  if (config.needsTyped) return;
  config.abortEarly = config.alwaysAborts || config.budget.isSpent;
}

/** Counts the issues of a run that began at `countBefore`. */
export function spend({ issues, typed }: Dataset, config: Config, countBefore: number): void {
  if (!issues) return;
  const { budget } = config;
  budget.add(countBefore, issues.length);
  if (!budget.isSpent) return;
  if (typed && config.needsTyped) return;
  config.abortEarly = true;
  // Each level above would lengthen all their paths.
  issues.length = Math.min(issues.length, budget.issueLimit + 1);
}

/** Whether a schema holds no other. */
export function isLeaf({ type, pipe }: Node): boolean {
  return !pipe && LEAVES.has(type);
}

const LEAVES = new Set(
  'string number boolean null literal picklist enum date bigint unknown any'.split(' '),
);

type Kind = 'plain' | 'pipe' | 'sealed';

let pipeOutline: string | undefined;

/**
 * What runs a schema. A `pipe`, `fallback`, `message`, `config`, `cache` or wrapper of the user's has
 * the fields of the schema inside it, and only its code tells them apart. All but a pipe keep that
 * schema `sealed`, and so is a schema of an unknown type.
 */
export function kindOf(schema: Node): Kind {
  pipeOutline ??= outlineOf(v.pipe(v.any())['~run']);
  if (schema.pipe && outlineOf(schema['~run']) === pipeOutline) return 'pipe';
  return isKnown(schema) && !isWrapped(schema) ? 'plain' : 'sealed';
}

/** `reference` is the function that made the innermost schema or action, and holds its code alone. */
export function isWrapped(node: Node): boolean {
  return !String(node.reference).includes(String(node['~run']));
}

/** The properties and strings in a function, which every copy and every build of it has alike. */
function outlineOf(code: unknown): string {
  const body = String(code).replace(/^[^{]*/, '');
  return String(body.match(/(?<=\w\.)\w+|(?<=["'`])[~\w]+(?=["'`])/g));
}
