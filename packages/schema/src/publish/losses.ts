import type { JSONSchema } from '../model/json-schema.js';
import type { ConversionOptions, Loss } from '../model/options.js';
import { LOSS_TAG, lossesOf } from '../model/tags.js';
import { forEachChild, someNode } from '../model/walk.js';
import type { Bundle } from './bundle.js';
import { findComponents } from './graph.js';

/** Keywords whose schema applies to any index or key. */
const WILDCARDS = new Set([
  'items',
  'additionalItems',
  'unevaluatedItems',
  'contains',
  'patternProperties',
  'additionalProperties',
  'unevaluatedProperties',
  'propertyNames',
]);

/** Definitions that share others can be reached by more paths than can be listed. */
const PATHS_PER_DEFINITION = 100;

/** A schema, and the way by which it was reached. */
interface Visit {
  schema: JSONSchema;
  path: Loss['path'];
  /** Inside a definition: those of its recursion that were met since that was entered. */
  met?: Set<string>;
}

/** The losses under a root, shortest paths first. One inside a recursion has its first path only. */
export function collectLosses(root: JSONSchema, definitions: Bundle['definitions']): Loss[] {
  const resolve = (ref: string): JSONSchema | undefined => definitions.get(ref)?.schema;
  if (!someNode(root, (node) => LOSS_TAG in node, resolve)) return [];
  const components = findComponents(
    [...definitions].map(([key, { schema }]) => ({ key, targets: refsOf(schema) })),
  );
  const losses = new Map<string, Loss>();
  const counts = new Map<string, number>();
  const visits: Visit[] = [{ schema: root, path: [] }];

  function follow(ref: string, { path, met }: Visit): void {
    const schema = resolve(ref);
    const count = counts.get(ref) ?? 0;
    if (!schema || count >= PATHS_PER_DEFINITION || met?.has(ref)) return;
    counts.set(ref, count + 1);
    const [entered = ref] = met ?? [];
    const isInside = met && components.get(entered) === components.get(ref);
    visits.push({ schema, path, met: isInside ? met.add(ref) : new Set([ref]) });
  }

  function visit(current: Visit): void {
    const { schema: node, path, met } = current;
    for (const loss of lossesOf(node)) {
      // A root that was joined from published schemas holds their losses, with their paths.
      const located = { path, ...loss };
      losses.set(JSON.stringify([located.path, loss.rule, loss.message]), located);
    }
    if (isFollowed(node)) follow(node.$ref, current);
    forEachChild(node, (schema, keyword, key) => {
      if (keyword !== 'x-reads') visit({ schema, path: [...path, ...step(keyword, key)], met });
    });
  }

  for (const each of visits) visit(each);
  return [...losses.values()];
}

/** Does what `errorMode` asks. */
export function reportLosses(all: Loss[], errorMode: ConversionOptions['errorMode']): void {
  const losses = all.filter(({ approximate }) => !approximate);
  if (losses.length === 0 || errorMode === undefined || errorMode === 'ignore') return;
  const lines = losses.map(
    ({ path, rule, message }) => `\n  ${path.join('.') || '(root)'}: ${rule}: ${message}`,
  );
  const report = `JSON Schema cannot carry every rule of this schema:${lines.join('')}`;
  if (errorMode === 'throw') throw new Error(report, { cause: losses });
  console.warn(report);
}

function step(keyword: string, key: string | number | undefined): Loss['path'] {
  const isIndex = typeof key === 'number' && (keyword === 'prefixItems' || keyword === 'items');
  if (isIndex || keyword === 'properties') return [key as string | number];
  return WILDCARDS.has(keyword) ? ['*'] : [];
}

/** A guessed reference is not followed, as its own loss covers all below it. */
function isFollowed(node: JSONSchema): node is JSONSchema & { $ref: string } {
  return node.$ref !== undefined && !lossesOf(node).some(({ rule }) => rule === 'recursion');
}

/** The references that a value is held to. */
function refsOf(node: JSONSchema, refs: string[] = []): string[] {
  if (isFollowed(node)) refs.push(node.$ref);
  forEachChild(node, (child, keyword) => {
    if (keyword !== 'x-reads') refsOf(child, refs);
  });
  return refs;
}
