import {
  alternativesOf,
  asNode,
  type Definition,
  isForm,
  isJSON,
  isNode,
  isText,
  parameterNames,
  READING,
  type Route,
  URLENCODED,
} from '@samewise/core/internal';
import { isNested, type Member, membersOf } from './members.js';
import type { Fields } from './merge.js';
import type { Schemas } from './schemas.js';

const BRACKETS = { style: 'deepObject', explode: true };
const REPEATED = { style: 'form', explode: true };
export const BINARY = { type: 'string', format: 'binary' } as const;

/** A route's parameters. `path` is its spelling in the document, which may name them otherwise. */
export function parametersOf(route: Route, path: string, schemas: Schemas): Fields[] {
  const { params, query, headers } = route.definition.schemas;
  const members = (source: typeof params): Member[] =>
    source ? membersOf(schemas.of(source), schemas.document) : [];
  const declared = members(params);
  const inPath = parameterNames(route.path).map((own, index) => {
    const { schema = { type: 'string' as const } } =
      declared.find(({ name }) => name === own) ?? {};
    return parameter('path', {
      name: parameterNames(path)[index] as string,
      schema,
      isRequired: true,
    });
  });
  const inQuery = members(query).map((member) => ({
    ...parameter('query', member),
    ...(isNested(member.schema, schemas.document) ? BRACKETS : REPEATED),
  }));
  // An exploded object is how OpenAPI says that a query has keys of any name.
  const others = alternativesOf([query && schemas.of(query)], schemas.document)
    .flat()
    .find(
      ({ additionalProperties, properties }) =>
        isNode(additionalProperties) &&
        (!properties || Object.keys(additionalProperties).length > 0),
    );
  const schema = { type: 'object', additionalProperties: others?.additionalProperties };
  const free = others
    ? [{ name: 'otherParameters', in: 'query', required: false, schema, ...REPEATED }]
    : [];
  return [
    ...inPath,
    ...inQuery,
    ...free,
    ...members(headers).map((member) => parameter('header', member)),
  ];
}

export function requestBodyOf(
  { schemas: { body }, accepted }: Definition,
  schemas: Schemas,
): Fields | undefined {
  if (!body) return undefined;
  const schema = schemas.of(body);
  const nested = membersOf(schema, schemas.document).filter((member) =>
    isNested(member.schema, schemas.document),
  );
  const encoding =
    nested.length > 0 ? Object.fromEntries(nested.map(({ name }) => [name, BRACKETS])) : undefined;
  const content = accepted.map((type) => {
    const isRead = isJSON(type) || isForm(type) || (isText(type) && !type.endsWith('*'));
    return [
      type,
      { schema: isRead ? schema : BINARY, encoding: type === URLENCODED ? encoding : undefined },
    ];
  });
  const draft = body.draft(READING);
  return { required: !draft['x-optional'], content: Object.fromEntries(content) };
}

function parameter(place: string, { name, schema, isRequired }: Member): Fields {
  const { description, deprecated } = asNode(schema);
  return { name, in: place, required: isRequired, description, deprecated, schema };
}
