import type { Route } from '@samewise/core/internal';
import { type Fields, merge } from './merge.js';
import { parametersOf, requestBodyOf } from './request.js';
import { responsesOf } from './responses.js';
import { codeSampleOf } from './sample.js';
import type { Schemas } from './schemas.js';

/** A route as an operation, with its own `operation` fields laid over what is generated. */
export function describeOperation(
  route: Route,
  path: string,
  operationId: string,
  schemas: Schemas,
): Fields {
  const { tool: _, parameters: added = [], ...own } = route.definition.options.operation ?? {};
  const parameters = new Map<string, unknown>();
  for (const parameter of [...parametersOf(route, path, schemas), ...(added as Fields[])]) {
    const key = JSON.stringify([parameter.in, parameter.name, parameter.$ref]);
    parameters.set(key, merge(parameters.get(key), parameter));
  }
  const generated = {
    operationId,
    tags: [route.module],
    parameters: parameters.size > 0 ? [...parameters.values()] : undefined,
    requestBody: requestBodyOf(route.definition, schemas),
    responses: responsesOf(route, schemas),
    'x-codeSamples': [
      { lang: 'TypeScript', label: 'Samewise client', source: codeSampleOf(route, schemas) },
    ],
  };
  return merge(generated, own) as Fields;
}

/** Gives each route an id of its own: the one that it asks for, or `module_handler`. */
export function operationIds(routes: Route[]): Map<Route, string> {
  const label = ({ module, name }: Route): string => `${module}.${name}`;
  const owners = new Map<string, Route>();
  const asked = (route: Route): string | undefined =>
    route.definition.options.operation?.operationId;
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
