import type { Manifest, Operation } from '@samewise/contract';
import { type JSONSchema, omit, transform } from '@samewise/schema';
import { inPlainKeywords, isPlainObject, resolveRef } from '@samewise/schema/internal';

/**
 * What a manifest's route tells of its operation, for where a stored client is all there is. A
 * manifest has only `validate` schemas, so each document is made of one, with its own definitions.
 */
export function fromManifest(
  module: string[],
  name: string,
  route: Manifest['modules'][string][string],
): Operation {
  const { method, path, operation, schemas = {} } = route;
  const parts = Object.entries(schemas).map(([part, validate]) => {
    const document = transform(validate, (node) => inPlainKeywords(withoutNesting(node, validate)));
    return [part, { schemas: { document, validate, isOptional: validate['x-optional'] } }];
  });
  const request = Object.fromEntries(parts);
  return {
    module,
    name,
    method,
    path,
    ...operation,
    request,
    responses: {},
    status: 200,
  };
}

/** `@ValidateNested` takes an object, or lists of it to any depth. A model is told the one meant. */
function withoutNesting(node: JSONSchema, root: JSONSchema): JSONSchema {
  const { $ref } = node;
  if (!$ref || !/OrList(?:_\d+)?$/.test($ref)) return node;
  const target = resolveRef(root, $ref);
  const [one, list] = (isPlainObject(target) && target.anyOf) || [];
  if (
    !isPlainObject(one) ||
    !isPlainObject(list) ||
    !isPlainObject(list.items) ||
    list.items.$ref !== $ref
  )
    return node;
  const meant: JSONSchema = node['x-prefers-list'] ? { type: 'array', items: one } : one;
  return { ...omit(node, ['$ref']), ...meant };
}
