import type { JSONSchema } from '../model/json-schema.js';
import type { ConversionOptions, Loss } from '../model/options.js';
import { LOSS_TAG, lossesOf } from '../model/tags.js';
import { forEachChild, someNode } from '../model/walk.js';
import type { Bundle } from './bundle.js';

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

/** A definition, and the way by which it was reached. */
interface Visit {
  schema: JSONSchema;
  path: Loss['path'];
  /** The references that were followed. */
  via: string[];
}

/** The losses under a root, at the shortest paths that reach them without going round a recursion. */
export function collectLosses(root: JSONSchema, definitions: Bundle['definitions']): Loss[] {
  const resolve = (ref: string): JSONSchema | undefined => definitions.get(ref)?.schema;
  if (!someNode(root, (node) => LOSS_TAG in node, resolve)) return [];
  const losses = new Map<string, Loss>();
  const counts = new Map<string, number>();
  const visits: Visit[] = [{ schema: root, path: [], via: [] }];

  function visit({ schema: node, path, via }: Visit): void {
    for (const loss of lossesOf(node)) {
      losses.set(JSON.stringify([path, loss.rule, loss.message]), { path, ...loss });
    }
    const ref = node.$ref ?? '';
    const target = resolve(ref);
    const count = counts.get(ref) ?? 0;
    if (target && count < PATHS_PER_DEFINITION && !via.includes(ref)) {
      counts.set(ref, count + 1);
      visits.push({ schema: target, path, via: [...via, ref] });
    }
    forEachChild(node, (schema, keyword, key) => {
      if (keyword !== 'x-reads') visit({ schema, path: [...path, ...step(keyword, key)], via });
    });
  }

  for (const each of visits) visit(each);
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
