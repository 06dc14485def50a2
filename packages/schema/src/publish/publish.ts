import type { JSONSchema } from '../model/json-schema.js';
import type { Explanation, Loss, Mode, Target } from '../model/options.js';
import { refKeys, refTo } from '../model/pointer.js';
import { LOSS_TAG, setName, WHOLE_LOSS_TAG } from '../model/tags.js';
import { hasOwn } from '../model/values.js';
import { omit, someNode, transform } from '../model/walk.js';
import { type Bundle, bundle, type Definition, type Draft, isBareRef, mapRefs } from './bundle.js';
import { collectLosses } from './losses.js';
import { lower } from './lower.js';
import { upgrade } from './upgrade.js';

export interface PublishOptions extends Omit<Mode, 'typeMode'> {
  /** The address of a definition that will live somewhere else. */
  address?: (definition: Definition) => string | null | undefined;
  /** Published definitions that the drafts refer to as `#/$defs/<name>`. They keep their names. */
  definitions?: Record<string, JSONSchema>;
  /** Keywords for machines that a document is to keep. */
  keeps?: string[];
  /** Whether a root of this name stays a reference. By default a root is written out. */
  isListed?: (name: string) => boolean;
}

/** Finished schemas, and the definitions that they share. */
export interface Publication {
  roots: JSONSchema[];
  definitions: Record<string, JSONSchema>;
  /** For each root. */
  losses: Loss[][];
}

/** Each target's `$schema`, and its home for definitions. OpenAPI 3.0 allows only an `x-` key. */
const TARGETS: Record<Target, { uri?: string; container: string }> = {
  'draft-2020-12': { uri: 'https://json-schema.org/draft/2020-12/schema', container: '$defs' },
  'draft-07': { uri: 'http://json-schema.org/draft-07/schema#', container: 'definitions' },
  'openapi-3.0': { container: 'x-definitions' },
};

const MACHINE_KEYWORDS = [
  'x-native',
  'x-reads',
  'x-prefers-list',
  'x-checks',
  'x-after',
  'x-blame',
  'x-positions',
  'x-null-is-absent',
  'x-format',
  'x-messages',
  'x-typed',
];

/** Turns a draft into a schema that stands alone. */
export function publish(draft: JSONSchema, options: PublishOptions): Explanation {
  const { uri, container } = TARGETS[options.target];
  const { roots, definitions, losses } = prepare([{ schema: draft }], options);
  const root = roots[0] as JSONSchema;
  const own = isBareRef(root) ? definitions.get(root.$ref) : undefined;
  // Under `address`, the result becomes part of a larger document, where `#` is not this root.
  const isInlined = own && !options.isListed?.(own.name) && !(options.address && recurs(own));

  function recurs({ schema }: Definition): boolean {
    const resolve = (ref: string): JSONSchema | undefined => definitions.get(ref)?.schema;
    return someNode(schema, ({ $ref }) => $ref === root.$ref, resolve);
  }

  const local = new Set<Definition>();
  function link(ref: string): string {
    const definition = definitions.get(ref);
    if (!definition) return ref;
    if (isInlined && definition === own) return '#';
    const elsewhere = options.address?.(definition);
    if (elsewhere == null) local.add(definition);
    return elsewhere ?? refTo(`#/${container}`, definition.name);
  }

  const top = isInlined ? own.schema : root;
  let schema = withoutIds(mapRefs(top, link), options.address ? undefined : top.$id);
  const entries: [string, JSONSchema][] = [];
  for (const { name, schema: definition } of local) {
    entries.push([name, withoutIds(mapRefs(definition, link))]);
  }
  if (entries.length > 0) {
    if (options.target !== 'draft-2020-12' && isBareRef(schema)) schema = { allOf: [schema] };
    schema[container] = Object.fromEntries(entries);
  }
  if (options.purpose === 'validate' && draft['x-optional']) schema['x-optional'] = true;
  return { schema: uri ? { $schema: uri, ...schema } : schema, losses: losses[0] as Loss[] };
}

/** Turns drafts into schemas that share their definitions, as those of an OpenAPI document do. */
export function publishAll(drafts: Draft[], options: PublishOptions): Publication {
  const { roots, definitions, losses } = prepare(drafts, options);
  function link(ref: string): string {
    const definition = definitions.get(ref);
    if (!definition) return ref;
    const container = `#/${TARGETS[options.target].container}`;
    return options.address?.(definition) ?? refTo(container, definition.name);
  }
  return {
    roots: roots.map((root) => withoutIds(mapRefs(root, link))),
    definitions: Object.fromEntries(
      [...definitions].map(([ref, { name, schema }]) => [
        name,
        withoutIds(mapRefs(schema, link), schema.$id && link(ref)),
      ]),
    ),
    losses,
  };
}

/**
 * An `$id` would change what the references below it mean, and may be claimed twice. Only the top
 * keeps its own, and only if that is the `address` where it will be found.
 */
function withoutIds(schema: JSONSchema, address?: unknown): JSONSchema {
  if (!someNode(schema, (node) => '$id' in node)) return schema;
  const stripped = strip(schema, ['$id']);
  return address && address === schema.$id ? { $id: address, ...stripped } : stripped;
}

/** Bundles and lowers drafts, reads their losses, and removes what the reader has no use for. */
function prepare(
  drafts: Draft[],
  { target, purpose, keeps = [], definitions }: PublishOptions,
): Bundle & { losses: Loss[][] } {
  const forMachines = MACHINE_KEYWORDS.filter((keyword) => !keeps.includes(keyword));
  const unwanted = ['x-optional', WHOLE_LOSS_TAG, ...(purpose === 'document' ? forMachines : [])];
  const trimmed = drafts.map((draft) => {
    const whole = definitions ? withDefinitions(draft.schema, definitions) : draft.schema;
    return { ...draft, schema: strip(whole, unwanted) };
  });
  const modern = mapBundle(bundle(trimmed), upgrade);
  const resolve = (ref: string): JSONSchema | undefined => modern.definitions.get(ref)?.schema;
  const lowered = mapBundle(modern, (schema) => lower(schema, target, resolve));
  const losses = lowered.roots.map((root, index) => {
    const whole = drafts[index]?.schema[WHOLE_LOSS_TAG] as Omit<Loss, 'path'> | undefined;
    const own = collectLosses(root, lowered.definitions);
    return whole ? [{ path: [], ...whole }, ...own] : own;
  });
  return { ...mapBundle(lowered, (schema) => strip(schema, [LOSS_TAG])), losses };
}

/** Adds only the definitions that a schema reaches, as an API may have thousands. */
function withDefinitions(schema: JSONSchema, all: Record<string, JSONSchema>): JSONSchema {
  const reached = new Map<string, JSONSchema>();
  function follow(ref: string): JSONSchema | undefined {
    const [, name = ''] = refKeys(ref) ?? [];
    if (!hasOwn(all, name)) return undefined;
    reached.set(name, setName({ ...all[name] }, name));
    return all[name];
  }
  someNode(schema, () => false, follow);
  return reached.size > 0 ? { ...schema, $defs: Object.fromEntries(reached) } : schema;
}

function mapBundle(source: Bundle, change: (schema: JSONSchema) => JSONSchema): Bundle {
  const definitions: Bundle['definitions'] = new Map();
  for (const [ref, { name, schema }] of source.definitions) {
    definitions.set(ref, { name, schema: change(schema) });
  }
  return { roots: source.roots.map(change), definitions };
}

/** Copies a tree without some keywords, and without any that is `undefined`. */
function strip(schema: JSONSchema, keywords: string[]): JSONSchema {
  return transform(schema, (node) => {
    const unwanted = Object.keys(node).filter(
      (keyword) => node[keyword] === undefined || keywords.includes(keyword),
    );
    return unwanted.length > 0 ? omit(node, unwanted) : node;
  });
}
