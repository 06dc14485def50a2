import type { Contract } from '@samewise/contract';
import type { Method } from '../model/model.js';
import { pascalCase, takeName } from '../model/names.js';
import { routeOf } from '../route.js';
import type { Rules } from '../rules/rules.js';
import type { Entry } from './entries.js';
import { type Child, type Member, membersOf, routeNameOf } from './members.js';
import { needsOf } from './rules.js';
import type { Syntax } from './syntax.js';
import { block, Code, commentOf, keyOf, literalOf, propertyName } from './text.js';
import { RUNTIME_TYPES } from './traits.js';

type Statements = (string | string[])[];

/** What a module's file holds, in any format. */
interface ModuleFile {
  entry: Entry;
  children: Child[];
  members: Member[];
  /** The names that its rules need, by the namespace that has them. */
  needs: [kind: keyof typeof NEEDED, names: string[]][];
  routes: [name: string, code: string][];
}

/** The files that a module's rules take from. */
const NEEDED = { checks: 'runtime/checks', steps: 'runtime/steps', definitions: 'definitions' };

/** Works out an entry's file once, and gives what writes it in any format. */
export function createModuleWriter(
  entry: Entry,
  contract: Contract,
  rules: Rules,
): (syntax: Syntax) => Statements {
  const { methods } = entry.module;
  const aliases = new Set<string>();
  const children = entry.children.map((child) => ({
    entry: child,
    alias: takeName(`${camelCase(child.file.replace('modules/', ''))}Module`, aliases),
  }));
  const schemas = methods.flatMap(({ operation }) =>
    Object.values(rules.byOperation.get(operation) ?? {}),
  );
  const needs = Object.entries(needsOf(schemas, rules.definitions)) as ModuleFile['needs'];
  const file: ModuleFile = {
    entry,
    children,
    members: membersOf(methods, children),
    needs: needs.filter(([, names]) => names.length > 0),
    routes: methods.map((method) => [routeNameOf(method), routeText(method, contract, rules)]),
  };
  return (syntax) => [
    importsOf(file, syntax),
    exportsOf(file, syntax),
    ...clientOf(file, syntax),
    ...constantsOf(file, syntax),
  ];
}

/** Nothing is imported that is not used, which a project's own settings may forbid. */
function importsOf(file: ModuleFile, syntax: Syntax): string[] {
  const from = (target: string): string => pathBetween(file.entry.file, target);
  const hasRoutes = file.routes.length > 0;
  const hasNamedTypes = file.members.some(({ type }) => /\btypes\.[A-Z]/.test(withoutText(type)));
  const lines = [
    hasRoutes
      ? syntax.importAll('runtime', from('runtime/index'))
      : syntax.importTypes('* as runtime', from('runtime/index')),
  ];
  if (syntax.hasCode && hasRoutes) {
    for (const [kind] of file.needs) lines.push(syntax.importAll(kind, from(NEEDED[kind])));
    lines.push(syntax.importAll('settings', from('settings')));
  }
  if (hasNamedTypes) lines.push(syntax.importTypes('* as types', from('types')));
  for (const { alias, entry } of file.children)
    lines.push(syntax.importAll(alias, from(entry.file)));
  return lines;
}

function exportsOf({ entry }: ModuleFile, syntax: Syntax): string[] {
  const runtime = pathBetween(entry.file, 'runtime/index');
  return [
    syntax.exportFrom(['fileNameOf', 'HttpException'], runtime),
    syntax.exportTypes(`{ ${RUNTIME_TYPES.join(', ')} }`, runtime),
    syntax.exportTypes('*', pathBetween(entry.file, 'types')),
  ];
}

function clientOf({ entry, members }: ModuleFile, syntax: Syntax): string[] {
  const { path } = entry.module;
  const subject = path.length > 0 ? `the module \`${path.join('.')}\`` : 'the whole API';
  const types = members.map(
    ({ comment, key, type }) => `${comment}readonly ${propertyName(key)}: ${type};`,
  );
  const values = members.map(({ key, value }) => `${keyOf(key)}: ${value},`);
  const type = `export interface Client ${block(types)}`;
  const factory = syntax.factory('createClient', 'runtime.ClientOptions', 'Client', block(values));
  return [
    syntax.typeOnly(commentOf({ description: `The methods of ${subject}.` }) + type),
    commentOf({ description: `Makes a client of ${subject}.` }) + factory,
  ];
}

function constantsOf({ needs, routes }: ModuleFile, syntax: Syntax): string[] {
  if (routes.length === 0) return [];
  const api = block(['...settings.api,', ...needs.map(([kind, names]) => tableOf(kind, names))]);
  return [
    syntax.constant('api', 'runtime.Api', api),
    ...routes.map(([name, code]) => syntax.constant(name, 'runtime.Route', code)),
  ];
}

function tableOf(kind: keyof typeof NEEDED, names: string[]): string {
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
