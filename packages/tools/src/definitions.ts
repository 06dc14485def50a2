import { constrain, type JSONSchema, omit, rulesOf, someNode, transform } from '@samewise/schema';
import { isPlainObject, pointerKeys, resolveRef } from '@samewise/schema/internal';

/** How many characters copies may add. Definitions that share others would double at each level. */
const COPY_BUDGET = 24_000;

/** Writes each definition in place, unless it recurs, or its copies would pass the budget. */
export function inlineDefinitions(document: JSONSchema): JSONSchema {
  const uses = countUses(document);
  const inlined = new Map<string, JSONSchema>();
  const kept = new Map<string, JSONSchema>();
  let budget = COPY_BUDGET;

  function expand(schema: JSONSchema): JSONSchema {
    return transform(schema, (node) => {
      if (typeof node.$ref !== 'string') return unwrap(node);
      if (!inlined.has(node.$ref) && !kept.has(node.$ref)) place(node.$ref);
      const definition = inlined.get(node.$ref);
      return definition ? replaceRef(node, definition) : node;
    });
  }

  function place(ref: string): void {
    const target = resolveRef(document, ref);
    if (!isPlainObject(target)) return;
    kept.set(ref, {});
    const definition = expand(target);
    const cost = ((uses.get(ref) ?? 1) - 1) * JSON.stringify(definition).length;
    if (cost > budget || reaches(target, ref, document)) {
      kept.set(ref, definition);
      return;
    }
    budget -= cost;
    kept.delete(ref);
    inlined.set(ref, definition);
  }

  const root = expand(omit(document, ['$defs']));
  if (kept.size === 0) return root;
  const definitions = [...kept].map(([ref, definition]) => [nameOf(ref), definition]);
  return { ...root, $defs: Object.fromEntries(definitions) };
}

/** A node with a copy of the definition in place of its `$ref`. Its own annotations win. */
export function replaceRef(node: JSONSchema, definition: JSONSchema): JSONSchema {
  const rules = omit(rulesOf(node), ['$ref']);
  const annotations = omit(node, ['$ref', ...Object.keys(rules)]);
  // Two copies must not claim one address.
  const copy = transform(definition, (each) => omit(each, ['$id', '$anchor']));
  return { ...constrain(copy, rules), ...annotations };
}

/** Whether a schema leads to a reference, directly or through others. */
export function reaches(schema: JSONSchema, ref: string, document: JSONSchema): boolean {
  return someNode(
    schema,
    ({ $ref }) => $ref === ref,
    (next) => resolveRef(document, next),
  );
}

/** The key in `$defs` that a reference names. */
export function nameOf(ref: string): string {
  return pointerKeys(decodeURIComponent(ref)).at(-1) as string;
}

/** Converters wrap a reference in `allOf` to describe it. Written out, it needs no wrapper. */
function unwrap(node: JSONSchema): JSONSchema {
  const [only, other] = node.allOf ?? [];
  if (!isPlainObject(only) || only.$ref !== undefined || other !== undefined) return node;
  const wrapper = omit(node, ['allOf']);
  const hasRules = Object.keys(rulesOf(wrapper)).length > 0;
  return hasRules ? node : { ...only, ...wrapper };
}

function countUses(document: JSONSchema): Map<string, number> {
  const uses = new Map<string, number>();
  transform(document, (node) => {
    if (typeof node.$ref === 'string') uses.set(node.$ref, (uses.get(node.$ref) ?? 0) + 1);
    return node;
  });
  return uses;
}
