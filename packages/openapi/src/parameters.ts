import { type BoundSchema, JSON_TYPE, parameterNames, type Route } from '@samewise/core/internal';
import { alternativesOf, asNode, isNode } from '@samewise/schema/internal';
import { type Member, membersOf } from './members.js';
import type { Fields } from './merge.js';
import type { Schemas } from './schemas.js';
import { BRACKETS, type Property, propertiesOf, REPEATED, styleOf } from './styles.js';

/** OpenAPI says to ignore a header parameter with one of these names. */
const RESERVED_HEADERS = ['accept', 'authorization', 'content-type'];

type Location = 'path' | 'query' | 'header';

/** A route's parameters. `path` is its spelling in the document, which may name them otherwise. */
export function parametersOf(route: Route, path: string, schemas: Schemas): Fields[] {
  const { params, query, headers } = route.spec.schemas;
  function describe(source: BoundSchema | undefined, location: Location): Fields[] {
    if (!source) return [];
    const properties = propertiesOf(source);
    return membersOf(schemas.of(source), schemas.document).map((member) =>
      parameter(location, member, properties.get(member.name)),
    );
  }
  const declared = describe(params, 'path');
  const inPath = parameterNames(route.path).map((own, index) => ({
    ...(declared.find(({ name }) => name === own) ??
      parameter('path', { name: own, schema: { type: 'string' }, isRequired: true })),
    name: parameterNames(path)[index],
    required: true,
  }));
  const inHeaders = describe(headers, 'header').filter(
    ({ name }) => !RESERVED_HEADERS.includes(String(name).toLowerCase()),
  );
  return [...inPath, ...describe(query, 'query'), ...otherParameters(query, schemas), ...inHeaders];
}

function parameter(location: Location, member: Member, property?: Property): Fields {
  const { name, schema, isRequired } = member;
  const { description, deprecated } = asNode(schema);
  const common = { name, in: location, required: isRequired, description, deprecated };
  const style = property && styleOf(property, location);
  if (style === 'json') return { ...common, content: { [JSON_TYPE]: { schema } } };
  if (location !== 'query') return { ...common, schema };
  if (style === 'brackets') return { ...common, schema, ...BRACKETS };
  // Without this, clients leave out an empty string.
  const allowEmptyValue = property?.sent.takesText('') || undefined;
  return { ...common, schema, ...REPEATED, allowEmptyValue };
}

/** An exploded object is how OpenAPI says that a query has keys of any name. */
function otherParameters(query: BoundSchema | undefined, schemas: Schemas): Fields[] {
  const others = alternativesOf([query && schemas.of(query)], schemas.document)
    .flat()
    .find(
      ({ additionalProperties, properties }) =>
        isNode(additionalProperties) &&
        (!properties || Object.keys(additionalProperties).length > 0),
    );
  if (!others) return [];
  const schema = { type: 'object', additionalProperties: others.additionalProperties };
  return [{ name: 'otherParameters', in: 'query', required: false, schema, ...REPEATED }];
}
