import type { JSONSchema } from '../model/json-schema.js';
import { refKeys, refTo, resolveRef } from '../model/pointer.js';
import { NAME_TAG } from '../model/tags.js';
import { asNode, CONTAINERS, mapChildren, omit, someNode, transform } from '../model/walk.js';
import { partition } from './graph.js';
import { resolveIds } from './ids.js';

/** A converter's result, as it enters a bundle. */
export interface Draft {
  schema: JSONSchema;
  /** Added to a definition's name when an unequal one has taken it, such as `Output`. */
  variant?: string;
}

/** Schemas that share one set of definitions. */
export interface Bundle {
  /** One for each draft, in order. */
  roots: JSONSchema[];
  /** By the reference that names each: `#/$defs/<name>`. */
  definitions: Map<string, Definition>;
}

export interface Definition {
  name: string;
  schema: JSONSchema;
}

interface Entry {
  /** The name that was asked for. Recursion alone asks for none. */
  hint: string | undefined;
  variant: string;
  schema: JSONSchema;
}

/** Entries by their provisional reference. */
type Entries = Map<string, Entry>;

/** The names that converters count up for schemas that have none. */
const GENERATED_NAME = /^(?:__\w*)?\d+$/;

/**
 * Moves every named or referenced node of some drafts into one set of definitions. Only reachable
 * ones are kept, equal ones are shared, and unequal ones with one name get distinct names.
 */
export function bundle(drafts: Draft[]): Bundle {
  const entries: Entries = new Map();
  const roots = drafts.map((draft) => gather(draft, entries));
  if (entries.size === 0) return { roots, definitions: new Map() };
  const targets = collapseAliases(entries);
  const follow = (ref: string): string => targets.get(ref) ?? ref;
  const kinds = classify({ entries, follow });

  const nameOf = createNamer(new Set([...entries.values()].map(({ hint }) => hint)));
  const refs = new Map<number | undefined, string>();
  const definitions = new Map<string, Definition>();
  const assign = (provisional: string): string => {
    const entry = entries.get(follow(provisional));
    if (!entry) return provisional;
    const kind = kinds.get(follow(provisional));
    const known = refs.get(kind);
    if (known) return known;
    const name = nameOf(entry);
    refs.set(kind, defRef(name));
    definitions.set(defRef(name), { name, schema: entry.schema });
    return defRef(name);
  };
  // Drafts with no variant choose their names first, and in each round the roots do.
  const linked = [...roots];
  const done = new Set<Definition>();
  for (const hasVariant of [false, true]) {
    for (const [index, root] of roots.entries()) {
      if ((drafts[index]?.variant !== undefined) === hasVariant)
        linked[index] = mapRefs(root, assign);
    }
    // The loop also meets the definitions that it adds.
    for (const definition of definitions.values()) {
      if (!done.has(definition)) definition.schema = mapRefs(definition.schema, assign);
      done.add(definition);
    }
  }
  return { roots: linked, definitions };
}

/** Copies a tree with each reference replaced. */
export function mapRefs(schema: JSONSchema, replace: (ref: string) => string): JSONSchema {
  return transform(schema, (node) =>
    typeof node.$ref === 'string' ? { ...node, $ref: replace(node.$ref) } : node,
  );
}

/** A tree's references in order, and its text without them. */
export function splitRefs(schema: JSONSchema): { text: string; refs: string[] } {
  const refs: string[] = [];
  const text = JSON.stringify(mapRefs(schema, (ref) => String(refs.push(ref))));
  return { text, refs };
}

/** Whether a node is a reference and nothing else. */
export function isBareRef(node: JSONSchema): node is { $ref: string } {
  return typeof node.$ref === 'string' && Object.keys(node).length === 1;
}

function defRef(name: string): string {
  return refTo('#/$defs', name);
}

/** Adds a draft's definitions to `entries`, and returns its root. */
function gather({ schema, variant = '' }: Draft, entries: Entries): JSONSchema {
  const document = resolveIds(schema);
  const hoisted = new Map<JSONSchema, string>();

  function hoist(node: JSONSchema, key?: string): string {
    const known = hoisted.get(node);
    if (known) return known;
    const ref = `samewise:${entries.size}`;
    const tag = node[NAME_TAG] as string | undefined;
    const hint = tag ?? (GENERATED_NAME.test(key ?? '') ? undefined : key);
    hoisted.set(node, ref);
    entries.set(ref, { hint, variant, schema: node });
    return ref;
  }

  function link(ref: string): string {
    const target = resolveRef(document, ref);
    if (target === undefined) return ref;
    const [container = '', key, deeper] = refKeys(ref) ?? [];
    const isNamed = CONTAINERS.includes(container) && deeper === undefined;
    return hoist(asNode(target), isNamed ? key : undefined);
  }

  function expand(node: JSONSchema): JSONSchema {
    const own = omit(node, [NAME_TAG, '$schema', ...CONTAINERS]);
    const copy = mapChildren(own, (child) =>
      NAME_TAG in child ? { $ref: hoist(child) } : expand(child),
    );
    if (typeof copy.$ref === 'string') copy.$ref = link(copy.$ref);
    return copy;
  }

  const isDefinition = NAME_TAG in document || someNode(document, ({ $ref }) => $ref === '#');
  const root = isDefinition ? { $ref: hoist(document) } : expand(document);
  // A map's iterator also meets what is added on the way, so a long chain takes no stack.
  for (const [node, ref] of hoisted) (entries.get(ref) as Entry).schema = expand(node);
  return root;
}

/** Finds the entries that only point at another, and add no name of their own. */
function collapseAliases(entries: Entries): Map<string, string> {
  const targets = new Map<string, string>();
  for (const [ref, alias] of entries) {
    if (!isBareRef(alias.schema)) continue;
    const next = targets.get(alias.schema.$ref) ?? alias.schema.$ref;
    const target = entries.get(next);
    if (!target || next === ref) continue;
    target.hint ??= alias.hint;
    if (alias.hint !== undefined && alias.hint !== target.hint) continue;
    targets.set(ref, next);
    for (const [earlier, to] of targets) if (to === ref) targets.set(earlier, next);
  }
  return targets;
}

/** Gives equal entries one number. Given two arguments, webpack 5.114 would inline it wrongly. */
function classify(linked: { entries: Entries; follow(ref: string): string }): Map<string, number> {
  const { entries, follow } = linked;
  const graph = [...entries].map(([ref, { hint, schema }]) => {
    const { text, refs } = splitRefs(schema);
    // A reference to another document is part of the text.
    const label = JSON.stringify([hint, text, refs.map((target) => entries.has(target) || target)]);
    return { key: ref, label, targets: refs.map(follow) };
  });
  return partition(graph);
}

/** Makes the function that names each definition. A numbered name avoids every one that was asked for. */
function createNamer(hints: Set<string | undefined>): (entry: Entry) => string {
  const taken = new Set<string>();
  const counts = new Map<string, number>();
  return ({ hint, variant }) => {
    const stem = hint === undefined ? 'Schema' : hint + variant;
    let name = hint ?? stem;
    while (taken.has(name) || (name !== hint && hints.has(name))) {
      const count = (counts.get(stem) ?? 0) + 1;
      counts.set(stem, count);
      name = count === 1 ? stem : `${stem}_${count}`;
    }
    taken.add(name);
    return name;
  };
}
