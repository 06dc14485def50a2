import type { Route } from '@samewise/core/internal';
import { type Fields, merge } from './merge.js';
import { parametersOf } from './parameters.js';
import { requestBodyOf } from './request-body.js';
import { responsesOf } from './responses.js';
import { codeSampleOf } from './sample.js';
import type { Schemas } from './schemas.js';
import type { Security } from './security.js';

/** A route as an operation, with its own `operation` fields laid over what is generated. */
export function describeOperation(
  route: Route,
  path: string,
  operationId: string,
  schemas: Schemas,
  security: Security,
): Fields {
  const { tool: _, parameters: added = [], ...own } = route.spec.options.operation ?? {};
  const parameters = new Map<string, Fields>();
  for (const parameter of [...parametersOf(route, path, schemas), ...(added as Fields[])]) {
    const key = JSON.stringify([parameter.in, parameter.name, parameter.$ref]);
    parameters.set(key, mergeParameter(parameters.get(key), parameter));
  }
  const generated = {
    operationId,
    tags: [route.module],
    parameters: parameters.size > 0 ? [...parameters.values()] : undefined,
    requestBody: requestBodyOf(route.spec, schemas),
    responses: responsesOf(route, schemas),
    security: security.of(route),
    'x-codeSamples': [
      { lang: 'TypeScript', label: 'Samewise client', source: codeSampleOf(route, schemas) },
    ],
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

/** Gives each route an id of its own: the one that it asks for, or `module_handler`. */
export function operationIds(routes: Route[]): Map<Route, string> {
  const label = ({ module, name }: Route): string => `${module}.${name}`;
  const owners = new Map<string, Route>();
  const asked = (route: Route): string | undefined => route.spec.options.operation?.operationId;
  for (const route of [...routes.filter(asked), ...routes.filter((each) => !asked(each))]) {
    const stem = asked(route) ?? label(route).replace(/\W/gu, '_');
    const rival = owners.get(stem);
    if (rival && asked(route))
      throw new TypeError(
        `${label(rival)} and ${label(route)} both have the operationId "${stem}".`,
      );
    let id = stem;
    for (let count = 2; owners.has(id); count++) id = `${stem}_${count}`;
    owners.set(id, route);
  }
  return new Map([...owners].map(([id, route]) => [route, id]));
}
