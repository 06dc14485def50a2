import type { Bundle } from './bundle.js';
import type { JSONSchema } from './model.js';
import type { ConversionOptions, Loss } from './options.js';
import { lossesOf } from './tags.js';
import { forEachChild } from './walk.js';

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

/** Definitions that all refer to each other can be reached by more paths than can be listed. */
const PATHS_PER_DEFINITION = 100;

/** The losses under a root, at each path that reaches them without going round a recursion. */
export function collectLosses(root: JSONSchema, definitions: Bundle['definitions']): Loss[] {
  const losses = new Map<string, Loss>();
  const visits = new Map<string, number>();

  function visit(node: JSONSchema, path: Loss['path'], open: string[]): void {
    for (const { rule, message } of lossesOf(node)) {
      losses.set(JSON.stringify([path, rule, message]), { path, rule, message });
    }
    const ref = node.$ref ?? '';
    const target = definitions.get(ref);
    const count = visits.get(ref) ?? 0;
    if (target && !open.includes(ref) && count < PATHS_PER_DEFINITION) {
      visits.set(ref, count + 1);
      visit(target.schema, path, [...open, ref]);
    }
    forEachChild(node, (child, keyword, key) => {
      if (keyword !== 'x-reads') visit(child, [...path, ...step(keyword, key)], open);
    });
  }

  visit(root, [], []);
  return [...losses.values()];
}

/** Does what `errorMode` asks. */
export function reportLosses(losses: Loss[], errorMode: ConversionOptions['errorMode']): void {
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
