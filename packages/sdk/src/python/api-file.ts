import type { Contract } from '@samewise/contract';
import type { Model } from '../model/model.js';
import { routeOf, schemesOf } from '../route.js';
import type { Rules } from '../rules/rules.js';
import { SourceFile } from './source-file.js';
import { indent, jsonLiteralOf, literalOf, quote } from './syntax.js';

/** Rules that may want an `int` as its digits. Without any, the runtime need not look. */
const BIGINT = /"bigint"|"toBigInt"|-\?\[0-9\]\+/;

/** Writes `_api.py`. Its routes and rules are texts, which cost nothing until they are parsed. */
export function writeApi(contract: Contract, model: Model, rules: Rules, baseUrl?: string): string {
  const file = new SourceFile('The routes and the rules of this API.');
  const routes = tableOf(
    'route_texts',
    model.methods.map(({ stem, operation }) => [stem, routeOf(operation, contract, rules)]),
  );
  const definitions = tableOf('definition_texts', Object.entries(rules.definitions));
  const hasBigints = [...routes, ...definitions].some((line) => BIGINT.test(line));
  const fields = [
    `base_url=${literalOf(baseUrl ?? null)},`,
    `has_bigints=${literalOf(hasBigints)},`,
    `scheme_text=${jsonLiteralOf(schemesOf(contract))},`,
    ...routes,
    ...definitions,
  ];
  return file.write([[`API = ${file.use('Api', file.runtime('api'))}(`, ...indent(fields), ')']]);
}

function tableOf(name: string, entries: [string, unknown][]): string[] {
  const rows = entries.map(([key, value]) => `${quote(key)}: ${jsonLiteralOf(value)},`);
  return rows.length > 0 ? [`${name}={`, ...indent(rows), '},'] : [`${name}={},`];
}
