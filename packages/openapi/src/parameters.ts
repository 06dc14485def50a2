import type { Operation } from '@samewise/contract';
import { parameterNames } from '@samewise/core/internal';
import type { Fields } from './merge.js';
import type { Components } from './schemas.js';

/** OpenAPI says to ignore a header parameter with one of these names. */
const RESERVED_HEADERS = ['accept', 'authorization', 'content-type'];

type Part = Operation['request']['query'];

/** An operation's parameters. `path` is its spelling in the document, which may name them otherwise. */
export function parametersOf(operation: Operation, path: string, components: Components): Fields[] {
  const { params, query, headers, cookies } = operation.request;
  const declared = describe(params, 'path', components);
  const members = params ? components.formOf(params.schemas).members : [];
  const inPath = parameterNames(operation.path).map((own, index) => {
    // OpenAPI has no wildcard. Its clients escape each slash, which the server takes too.
    const isWildcard = operation.path.endsWith(`{${own}*}`);
    // A list would be sent between commas, and only slashes separate a wildcard's.
    const isSegments =
      isWildcard && members.find(({ name }) => name === own)?.form.kind === 'array';
    const described = isSegments ? undefined : declared.find(({ name }) => name === own);
    return {
      ...(described ?? { name: own, in: 'path', schema: { type: 'string' } }),
      name: parameterNames(path)[index],
      required: true,
      'x-wildcard': isWildcard || undefined,
    };
  });
  const inQuery = [...describe(query, 'query', components), ...otherParameters(query, components)];
  const inHeaders = describe(headers, 'header', components).filter(
    ({ name }) => !RESERVED_HEADERS.includes(String(name).toLowerCase()),
  );
  return [...inPath, ...inQuery, ...inHeaders, ...describe(cookies, 'cookie', components)];
}

/** A parameter for each property of an object. */
export function describe(part: Part, location: string, components: Components): Fields[] {
  if (!part) return [];
  const encodings = new Map(Object.entries(part.encodings ?? {}));
  return components.formOf(part.schemas).members.map(({ name, form: { schema }, isRequired }) => {
    const { description, deprecated } = schema;
    const common = { name, in: location, required: isRequired, description, deprecated };
    const { contentType, ...style } = encodings.get(name) ?? {};
    if (contentType) return { ...common, content: { [contentType]: { schema } } };
    return { ...common, schema, ...style };
  });
}

/** An exploded object is how OpenAPI says that a query has keys of any name. */
function otherParameters(query: Part, components: Components): Fields[] {
  const options = query ? components.formOf(query.schemas).alternatives : [];
  const [others] = options.flatMap((option) => {
    if (option.type !== 'object' || !option.rest?.alternatives.length) return [];
    // Beside declared keys, an object that merely keeps the others asks for none.
    const isAsked = !option.keywords.properties || Object.keys(option.rest.schema).length > 0;
    return isAsked ? [option.rest] : [];
  });
  if (!others) return [];
  const schema = { type: 'object', additionalProperties: others.schema };
  return [
    { name: 'otherParameters', in: 'query', required: false, schema, style: 'form', explode: true },
  ];
}
