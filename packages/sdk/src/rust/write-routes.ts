import type { Contract } from '@samewise/contract';
import type { Method, Model } from '../model/model.js';
import { pascalCase } from '../model/names.js';
import { type Route, routeOf, type Scheme, schemesOf } from '../route.js';
import type { Rules } from '../rules/rules.js';
import type { ApiNames } from './names.js';
import { block, chain, list, quote, quoteJSON } from './syntax.js';

const HEAD = `//! How each operation is called, and the rules that its input is checked by.

// The API decides on which of these are used.
#![allow(unused_imports, dead_code)]

use super::runtime::{Api, Form, Place, Route, Rules, Scheme};`;

/** Writes `routes.rs`. */
export function writeRoutes(
  contract: Contract,
  model: Model,
  names: ApiNames,
  rules: Rules,
): string {
  const schemes = Object.entries(schemesOf(contract)).map(
    ([name, scheme]) => `(${quote(name)}, ${schemeText(scheme)})`,
  );
  // The runtime looks a name up by bisection.
  const definitions = Object.keys(rules.definitions)
    .sort()
    .map((name) =>
      list('(', [quote(name), `Rules::new(${quoteJSON(rules.definitions[name])})`], ')', 5),
    );
  const api = [list('schemes: &[', schemes, '],', 4), 'definitions: &DEFINITIONS,'];
  const routes = model.methods.map((method) => {
    const route = routeText(method, routeOf(method.operation, contract, rules));
    return `pub static ${names.routes.get(method)}: Route = ${route};`;
  });
  return [
    HEAD,
    block('static API: Api = Api', api, ';'),
    ...routes,
    list(`static DEFINITIONS: [(&str, Rules); ${definitions.length}] = [`, definitions, '];'),
  ].join('\n\n');
}

function schemeText(scheme: Scheme): string {
  return `Scheme::${pascalCase(scheme.type)}${'name' in scheme ? `(${quote(scheme.name)})` : ''}`;
}

function routeText({ isUndescribed }: Method, route: Route): string {
  const { method, path, jsonFields = {}, rules } = route;
  const lists = {
    list_params: route.listParams?.map(quote),
    body_types: route.bodyTypes?.map(quote),
    json_fields: Object.entries(jsonFields).flatMap(([place, fields]) =>
      fields.map((field) => `(Place::${pascalCase(place)}, ${quote(field)})`),
    ),
    results: route.results?.map((form) => `Form::${pascalCase(form)}`),
    security: route.security?.map((way) => `&[${way.map(quote).join(', ')}]`),
  };
  return chain(`Route::new(&API, ${quote(method)}, ${quote(path)})`, [
    ...Object.entries(lists).flatMap(([name, items = []]) =>
      items.length > 0 ? list(`.${name}(&[`, items, '])', 4) : [],
    ),
    ...(rules ? [`.rules(${quoteJSON(rules)})`] : []),
    ...(isUndescribed ? ['.undescribed()'] : []),
  ]);
}
