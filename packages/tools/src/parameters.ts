import { withDefinitions } from '@samewise/contract/internal';
import { parameterNames } from '@samewise/core/internal';
import type { JSONSchema } from '@samewise/schema';
import { transform } from '@samewise/schema';
import { normalize, publishAll } from '@samewise/schema/internal';
import type { Source } from './source.js';

const PARTS = ['params', 'query', 'body'] as const;

/** The JSON Schema of a tool's input: an object of the parts that a model may set. */
export function parametersOf({ operation: { request, path }, $defs }: Source): JSONSchema {
  const parts = PARTS.flatMap((name) => {
    const document = request[name]?.schemas?.document;
    const own = document && transform(withDefinitions(document, $defs), withoutFiller);
    const schema = own ?? (name === 'params' ? textParams(path) : undefined);
    return schema ? [{ name, schema }] : [];
  });
  const { roots, definitions } = publishAll(parts, {
    target: 'draft-2020-12',
    purpose: 'document',
  });
  function isRequired({ name, schema }: (typeof parts)[number]): boolean {
    if (name === 'body') return !request.body?.schemas?.isOptional;
    return normalize(schema).alternatives.every((option) => {
      const object = option.type === 'anything' ? option.as('object') : option;
      return object.kind !== 'object' || object.required.size > 0;
    });
  }
  return {
    type: 'object',
    properties: Object.fromEntries(
      parts.map(({ name }, index) => [name, roots[index] as JSONSchema]),
    ),
    required: parts.filter(isRequired).map(({ name }) => name),
    additionalProperties: false,
    ...(Object.keys(definitions).length > 0 && { $defs: definitions }),
  };
}

/** A path's parameters must be given, also where they have no schema. */
function textParams(path: string): JSONSchema | undefined {
  const required = parameterNames(path);
  if (required.length === 0) return undefined;
  const properties = Object.fromEntries(
    required.map((name): [string, JSONSchema] => [name, { type: 'string' }]),
  );
  return { type: 'object', properties, required };
}

/** Where `null` only means "absent", a model is not offered it as a value. */
function withoutFiller(node: JSONSchema): JSONSchema {
  if (!node['x-null-is-absent']) return node;
  const types = [node.type ?? []].flat().filter((type) => type !== 'null');
  return {
    ...node,
    type: types.length > 1 ? types : types[0],
    enum: node.enum?.filter((value) => value !== null),
    anyOf: node.anyOf?.filter((option) => (option as JSONSchema).type !== 'null'),
  };
}
