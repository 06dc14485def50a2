import type { Operation } from '@samewise/contract';
import { type Fields, merge } from './merge.js';
import { freeName } from './names.js';
import { parametersOf } from './parameters.js';
import { requestBodyOf } from './request-body.js';
import { responsesOf } from './responses.js';
import type { Components } from './schemas.js';
import type { Security } from './security.js';

/** What the operations of one document share. */
export interface Context {
  ids: Map<Operation, string>;
  components: Components;
  security: Security;
  hasItemSchema: boolean;
  codeSamplesOf(operation: Operation): Fields[] | undefined;
}

/** An operation at its `path` in the document, with its own fields laid over what is generated. */
export function describeOperation(
  operation: Operation,
  path: string,
  { ids, components, security, hasItemSchema, codeSamplesOf }: Context,
): Fields {
  const { parameters: added = [], ...own } = operation.openapi ?? {};
  const parameters = new Map<string, Fields>();
  for (const parameter of [...parametersOf(operation, path, components), ...(added as Fields[])]) {
    const key = JSON.stringify([parameter.in, parameter.name, parameter.$ref]);
    parameters.set(key, mergeParameter(parameters.get(key), parameter));
  }
  const generated = {
    operationId: ids.get(operation),
    summary: operation.summary,
    description: operation.description,
    tags: [operation.module.join('.')],
    parameters: parameters.size > 0 ? [...parameters.values()] : undefined,
    requestBody: requestBodyOf(operation, components),
    responses: responsesOf(operation, components, hasItemSchema),
    security: security.of(operation),
    'x-codeSamples': codeSamplesOf(operation),
  };
  return merge(generated, own) as Fields;
}

/** A parameter has `content` or else a `schema` and its style, and the user's choice of them wins. */
function mergeParameter(generated: Fields | undefined, own: Fields): Fields {
  if (!generated) return own;
  const { content, schema, style, explode, allowEmptyValue, ...common } = generated;
  if (own.content) return merge({ ...common, content }, own) as Fields;
  const isStyled = ['schema', 'style', 'explode'].some((key) => key in own);
  if (!content || !isStyled) return merge(generated, own) as Fields;
  return merge({ ...common, ...Object.values(content)[0] }, own) as Fields;
}

/** Gives each operation an id of its own: the one that it asks for, or `module_handler`. */
export function operationIds(operations: Operation[]): Map<Operation, string> {
  const label = ({ module, name }: Operation): string => [...module, name].join('.');
  const owners = new Map<string, Operation>();
  for (const operation of operations) {
    const id = operation.openapi?.operationId as string | undefined;
    if (!id) continue;
    const rival = owners.get(id);
    if (rival)
      throw new TypeError(
        `${label(rival)} and ${label(operation)} both have the operationId "${id}".`,
      );
    owners.set(id, operation);
  }
  for (const operation of operations.filter(({ openapi }) => !openapi?.operationId)) {
    const stem = label(operation).replace(/\W/gu, '_');
    owners.set(
      freeName(stem, (id) => owners.has(id)),
      operation,
    );
  }
  return new Map([...owners].map(([id, operation]) => [operation, id]));
}
