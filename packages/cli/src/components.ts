// Keeps the components of several OpenAPI documents apart in one.
import { isDeepStrictEqual } from 'node:util';
import type { toOpenAPI } from '@samewise/openapi';
import { isPlainObject } from '@samewise/schema/internal';

export type Document = ReturnType<typeof toOpenAPI>;
export type Fields = Record<string, unknown>;

/** New names, by a section and a name, as in `schemas/User`. */
type Renames = Map<string, string>;

const REFERENCE = /^(#\/components\/([^/]+)\/)([^/]+)/;
const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query'];

/**
 * Adds a document's components to those of `all`, and gives the document as it then reads. An equal
 * component is shared, and one whose name is taken gets `api` before it, as in `admin_User`.
 */
export function separateComponents(document: Document, all: Document, api: string): Document {
  const renames = findRenames(document, all, api);
  const renamed = withReferences(document, renames) as Document;
  for (const { section, name, value } of componentsOf(renamed)) {
    const key = renames.get(`${section}/${name}`) ?? name;
    all.components[section] = { ...Object(all.components[section]), [key]: value };
  }
  for (const holder of [renamed, ...operationsOf(renamed)]) {
    if (!Array.isArray(holder.security)) continue;
    holder.security = holder.security.map((requirement: Fields) => {
      const schemes = Object.entries(requirement);
      return Object.fromEntries(
        schemes.map(([name, scopes]) => [renames.get(`securitySchemes/${name}`) ?? name, scopes]),
      );
    });
  }
  return renamed;
}

export function operationsOf({ paths }: Document): Fields[] {
  return Object.values(paths).flatMap((item) =>
    METHODS.flatMap((method) => (item[method] ? [item[method]] : [])),
  );
}

/** `stem`, with a number after it if it is taken. */
export function freeName(stem: string, isTaken: (name: string) => boolean, count = 1): string {
  const name = count === 1 ? stem : `${stem}_${count}`;
  return isTaken(name) ? freeName(stem, isTaken, count + 1) : name;
}

function findRenames(document: Document, all: Document, api: string): Renames {
  const renames: Renames = new Map();
  // Two components that read the same differ after all once one of them refers to a renamed one.
  for (let before = -1; before < renames.size; ) {
    before = renames.size;
    for (const { section, name, value } of componentsOf(document)) {
      const known: Fields = Object(all.components[section]);
      if (renames.has(`${section}/${name}`) || !Object.hasOwn(known, name)) continue;
      if (isDeepStrictEqual(known[name], withReferences(value, renames))) continue;
      const names = { ...known, ...Object(document.components[section]) };
      const free = freeName(`${api}_${name}`, (each) => Object.hasOwn(names, each));
      renames.set(`${section}/${name}`, free);
    }
  }
  return renames;
}

function componentsOf({
  components,
}: Document): { section: string; name: string; value: unknown }[] {
  return Object.entries(components).flatMap(([section, members]) =>
    isPlainObject(members)
      ? Object.entries(members).map(([name, value]) => ({ section, name, value }))
      : [],
  );
}

/** A copy whose references, and those in a discriminator's `mapping`, follow the new names. */
function withReferences(value: unknown, renames: Renames): unknown {
  const follow = (reference: unknown): unknown =>
    typeof reference === 'string'
      ? reference.replace(REFERENCE, (_, start, section, name) => {
          return start + (renames.get(`${section}/${name}`) ?? name);
        })
      : reference;
  return JSON.parse(JSON.stringify(value), (key, member: unknown) => {
    if (key === '$ref') return follow(member);
    if (key !== 'mapping' || !isPlainObject(member)) return member;
    return Object.fromEntries(Object.entries(member).map(([tag, target]) => [tag, follow(target)]));
  });
}
