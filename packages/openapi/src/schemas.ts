import type { Contract } from '@samewise/contract';
import { schemasOf } from '@samewise/contract/internal';
import type { JSONSchema, Mode } from '@samewise/schema';
import { type Form, normalize, publishAll } from '@samewise/schema/internal';
import { addDiscriminators } from './discriminator.js';
import { freeName } from './names.js';

const COMPONENTS = '#/components/schemas/';

/** The `document` schemas of a contract, as one version of OpenAPI writes them. */
export interface Components {
  /** One of the contract's schemas. Its references point at `schemas`. */
  schemaOf(described: { document: JSONSchema }): JSONSchema;
  formOf(described: { document: JSONSchema }): Form;
  schemas: Record<string, JSONSchema>;
}

/** `taken` holds the names of components that are not free. */
export function componentsOf(
  { operations, definitions }: Contract,
  target: Mode['target'],
  taken: string[],
): Components {
  const roots = operations.flatMap(schemasOf).map(({ schemas }) => schemas.document);
  const legalName = createNamer(taken);
  // One draft holds them all, so that each definition is rewritten once.
  const schema = { properties: Object.fromEntries(roots.entries()) };
  const published = publishAll([{ schema }], {
    definitions: definitions.document,
    target,
    purpose: 'document',
    address: ({ name }) => COMPONENTS + legalName(name),
  });

  const schemas: Record<string, JSONSchema> = Object.fromEntries(
    Object.entries(published.definitions).map(([name, schema]) => [legalName(name), schema]),
  );
  const document = { components: { schemas } };
  for (const [name, schema] of Object.entries(schemas))
    schemas[name] = addDiscriminators(schema, document);
  const { properties = {} } = addDiscriminators(published.roots[0] as JSONSchema, document);
  const rewritten = new Map(roots.map((root, index) => [root, properties[index] as JSONSchema]));

  const schemaOf: Components['schemaOf'] = ({ document }) => rewritten.get(document) as JSONSchema;
  return { schemaOf, formOf: (described) => normalize(schemaOf(described), { document }), schemas };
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
    const legal = freeName(name.replace(/[^\w.-]/gu, '_') || '_', (each) => used.has(each));
    used.add(legal);
    given.set(name, legal);
    return legal;
  };
}
