import { parameterNames } from '@samewise/core/internal';
import type { JSONSchema } from '@samewise/schema';
import { omit, transform } from '@samewise/schema';
import { normalize, publishAll } from '@samewise/schema/internal';
import type { Source } from './source.js';

const PARTS = ['params', 'query', 'body'] as const;

/** The JSON Schema of a tool's input: an object of the parts that a model may set. */
export function parametersOf({ operation: { request, path }, $defs }: Source): JSONSchema {
  const parts = PARTS.flatMap((name) => {
    const document = request[name]?.schemas?.document;
    const schema = document ?? (name === 'params' ? textParams(path) : undefined);
    return schema ? [{ name, schema }] : [];
  });
  const { roots, definitions } = publishAll(parts, {
    target: 'draft-2020-12',
    purpose: 'document',
    definitions: $defs,
    keeps: ['x-null-is-absent'],
  });
  function isRequired({ name }: (typeof parts)[number], index: number): boolean {
    if (name === 'body') return !request.body?.schemas?.isOptional;
    return normalize(roots[index] ?? true, { document: { $defs: definitions } }).alternatives.every(
      (option) => {
        const object = option.type === 'anything' ? option.as('object') : option;
        return object.kind !== 'object' || object.required.size > 0;
      },
    );
  }
  const parameters: JSONSchema = {
    type: 'object',
    properties: Object.fromEntries(
      parts.map(({ name }, index) => [name, roots[index] as JSONSchema]),
    ),
    required: parts.filter(isRequired).map(({ name }) => name),
    additionalProperties: false,
    ...(Object.keys(definitions).length > 0 && { $defs: definitions }),
  };
  return transform(parameters, withoutFiller);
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
  const rest = omit(node, ['x-null-is-absent']);
  const types = [node.type ?? []].flat().filter((type) => type !== 'null');
  if (types.length > 0) rest.type = types.length > 1 ? types : types[0];
  else delete rest.type;
  if (node.enum) rest.enum = node.enum.filter((value) => value !== null);
  if (node.anyOf)
    rest.anyOf = node.anyOf.filter((option) => (option as JSONSchema).type !== 'null');
  return rest;
}
