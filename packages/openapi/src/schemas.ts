import { type BoundSchema, type Route, type Slot, typeModeOf } from '@samewise/core/internal';
import type { JSONSchema, Target } from '@samewise/schema';
import {
  type Draft,
  LOSS_TAG,
  omit,
  publishAll,
  setName,
  transform,
} from '@samewise/schema/internal';
import { addDiscriminators } from './discriminator.js';

const COMPONENTS = '#/components/schemas/';

/** The schemas of some routes, which share their components. */
export interface Schemas {
  of(source: BoundSchema): JSONSchema;
  problem: JSONSchema;
  components: Record<string, JSONSchema>;
  /** What references are resolved in. */
  document: JSONSchema;
}

const PROBLEM: JSONSchema = {
  type: 'object',
  description: 'A failure (RFC 9457).',
  properties: {
    title: { type: 'string' },
    status: { type: 'integer' },
    detail: { type: 'string' },
    issues: {
      type: 'array',
      items: {
        type: 'object',
        properties: {
          in: { type: 'string', enum: ['params', 'query', 'headers', 'body'] },
          path: { type: 'array', items: { type: ['string', 'integer'] } },
          message: { type: 'string' },
        },
        required: ['in', 'path', 'message'],
      },
    },
    cause: {},
  },
  required: ['title', 'status', 'detail'],
};

/** Converts every schema of some routes. `taken` holds component names that are not free. */
export function publishSchemas(routes: Route[], target: Target, taken: string[]): Schemas {
  const drafts = new Map<BoundSchema, Draft>();
  function add(source: BoundSchema, typeMode: 'input' | 'output'): void {
    const draft = source.draft({ typeMode, target, purpose: 'document' });
    // Schemas that differ only in what they lose are one component.
    const schema = transform(draft, (node) => omit(node, [LOSS_TAG]));
    drafts.set(source, { schema, variant: typeMode === 'output' ? 'Output' : undefined });
  }
  // Inputs go first, so that which twin keeps the plain name does not depend on the order of routes.
  for (const typeMode of ['input', 'output'] as const) {
    for (const { spec } of routes) {
      for (const [slot, source] of Object.entries(spec.schemas)) {
        if (typeModeOf(slot as Slot) === typeMode) add(source, typeMode);
      }
      if (typeMode === 'output')
        for (const source of spec.responses?.values() ?? []) add(source, typeMode);
    }
  }

  const legalName = createNamer(taken);
  const { roots, definitions } = publishAll(
    [...drafts.values(), { schema: setName({ ...PROBLEM }, 'Problem') }],
    {
      target,
      purpose: 'document',
      address: ({ name }) => COMPONENTS + legalName(name),
    },
  );
  const named = Object.entries(definitions).map(
    ([name, schema]) => [legalName(name), schema] as const,
  );
  const plain = { components: { schemas: Object.fromEntries(named) } };
  const published = new Map(
    [...drafts.keys()].map((source, index) => [
      source,
      addDiscriminators(roots[index] as JSONSchema, plain),
    ]),
  );
  const components = Object.fromEntries(
    named.map(([name, schema]) => [name, addDiscriminators(schema, plain)]),
  );
  return {
    of: (source) => published.get(source) as JSONSchema,
    problem: roots.at(-1) as JSONSchema,
    components,
    document: { components: { schemas: components } },
  };
}

/** The components that something refers to. One that became a list of parameters may be unused. */
export function reachable(
  components: Record<string, JSONSchema>,
  users: unknown[],
): Record<string, JSONSchema> {
  // A set's iterator also meets what is added on the way.
  const found = new Set(users);
  for (const user of found) {
    for (const [, name = ''] of (JSON.stringify(user) ?? '').matchAll(
      /"#\/components\/schemas\/([\w.-]+)"/g,
    )) {
      found.add(components[name]);
    }
  }
  return Object.fromEntries(Object.entries(components).filter(([, schema]) => found.has(schema)));
}

/** OpenAPI allows only ASCII letters, digits, `.`, `_` and `-` in a component's name. */
function createNamer(taken: string[]): (name: string) => string {
  const given = new Map<string, string>();
  const used = new Set(taken);
  return (name) => {
    const known = given.get(name);
    if (known) return known;
    const stem = name.replace(/[^\w.-]/gu, '_') || '_';
    let legal = stem;
    for (let count = 2; used.has(legal); count++) legal = `${stem}_${count}`;
    used.add(legal);
    given.set(name, legal);
    return legal;
  };
}
