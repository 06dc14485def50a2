import type { Contract } from '@samewise/contract';
import type { Method } from '../model/model.js';
import { pascalCase, takeName } from '../model/names.js';
import { routeOf } from '../route.js';
import type { Rules } from '../rules/rules.js';
import type { Entry } from './entries.js';
import { membersOf, routeNameOf } from './members.js';
import { needsOf } from './rules.js';
import type { Syntax } from './syntax.js';
import { block, Code, commentOf, keyOf, literalOf, propertyName, quote } from './text.js';
import { RUNTIME_TYPES } from './traits.js';

const PATHS = { checks: 'runtime/checks', steps: 'runtime/steps', definitions: 'definitions' };

/** Works out an entry's file once, and gives what writes it in any format. */
export function createModuleWriter(
  entry: Entry,
  contract: Contract,
  rules: Rules,
): (syntax: Syntax) => (string | string[])[] {
  const { methods, path } = entry.module;
  const from = (file: string): string => pathBetween(entry.file, file);
  const aliases = new Set<string>();
  const children = entry.children.map((child) => ({
    entry: child,
    alias: takeName(`${camelCase(child.file.replace('modules/', ''))}Module`, aliases),
  }));
  const members = membersOf(methods, children);
  const schemas = methods.flatMap(({ operation }) =>
    Object.values(rules.byOperation.get(operation) ?? {}),
  );
  const tables = Object.entries(needsOf(schemas, rules.definitions)).filter(
    ([, names]) => names.length > 0,
  );
  const api = block(['...settings.api,', ...tables.map(([kind, names]) => tableOf(kind, names))]);
  const routes = methods.map((method) => [routeNameOf(method), routeText(method, contract, rules)]);
  const types = members.map(
    ({ comment, key, type }) => `${comment}readonly ${propertyName(key)}: ${type};`,
  );
  const values = block(members.map(({ key, value }) => `${keyOf(key)}: ${value},`));
  const subject = path.length > 0 ? `the module \`${path.join('.')}\`` : 'the whole API';
  const hasMethods = methods.length > 0;
  const hasNamedTypes = members.some(({ type }) => /\btypes\.[A-Z]/.test(withoutText(type)));

  return (syntax) => [
    [
      hasMethods
        ? syntax.importAll('runtime', from('runtime/index'))
        : syntax.typeOnly(`import type * as runtime from ${quote(from('runtime/index'))};`),
      ...tables.map(([kind]) =>
        syntax.codeOnly(syntax.importAll(kind, from(PATHS[kind as keyof typeof PATHS]))),
      ),
      hasMethods ? syntax.codeOnly(syntax.importAll('settings', from('settings'))) : '',
      hasNamedTypes ? syntax.typeOnly(`import type * as types from ${quote(from('types'))};`) : '',
      ...children.map((child) => syntax.importAll(child.alias, from(child.entry.file))),
    ],
    [
      syntax.exportFrom(['fileNameOf', 'HttpException'], from('runtime/index')),
      syntax.typeOnly(
        `export type { ${RUNTIME_TYPES.join(', ')} } from ${quote(from('runtime/index'))};`,
      ),
      syntax.typeOnly(`export type * from ${quote(from('types'))};`),
    ],
    syntax.typeOnly(
      `${commentOf({ description: `The methods of ${subject}.` })}export interface Client ${block(types)}`,
    ),
    commentOf({ description: `Makes a client of ${subject}.` }) +
      syntax.factory('createClient', 'runtime.ClientOptions', 'Client', values),
    hasMethods ? syntax.constant('api', 'runtime.Api', api) : '',
    ...routes.map(([name = '', route = '']) => syntax.constant(name, 'runtime.Route', route)),
  ];
}

function tableOf(kind: string, names: string[]): string {
  const exportOf = (name: string): string =>
    kind === 'definitions' ? definitionExportOf(name) : name;
  const rows = names.map((name) => [name, new Code(`${kind}.${exportOf(name)}`)]);
  return `${kind}: ${literalOf(Object.fromEntries(rows))},`;
}

/** A definition's own name may be a keyword, or begin with a digit. */
export function definitionExportOf(name: string): string {
  return `$${name}`;
}

function routeText({ operation }: Method, contract: Contract, rules: Rules): string {
  const { summary, description, tool } = operation;
  const forTools = (summary ?? description ?? tool) && { summary, description, tool };
  return literalOf({ ...routeOf(operation, contract, rules), operation: forTools || undefined });
}

function camelCase(name: string): string {
  return pascalCase(name).replace(/^[A-Z]|^(?=\d)/, (first) => first.toLowerCase() || '_');
}

/** Code without its comments and its strings. */
function withoutText(code: string): string {
  return code.replace(/\/\*[\s\S]*?\*\/|"(?:\\.|[^"\\])*"/g, '');
}

/** The specifier by which one file of the package imports another. */
function pathBetween(from: string, to: string): string {
  if (!from.startsWith('modules/')) return `./${to}.js`;
  return to.startsWith('modules/') ? `./${to.slice('modules/'.length)}.js` : `../${to}.js`;
}
