import type { Method, Model, Module } from '../model/model.js';
import { identifiersOf, pascalCase, snakeCase } from '../model/names.js';
import type { Traits } from '../model/types.js';

/** Of every edition, with those that are only reserved. */
export const KEYWORDS: ReadonlySet<string> = new Set(
  `abstract as async await become box break const continue crate do dyn else enum extern false final
  fn for gen if impl in let loop macro match mod move mut override priv pub ref return self static
  struct super trait true try type typeof unsafe unsized use virtual where while yield`.split(
    /\s+/,
  ),
);

export const TRAITS: Traits = {
  hasDates: false,
  hasSizedIntegers: true,
  reservedTypes: 'Box Default Err IndexMap None Ok Option Result Self Some String Vec'.split(' '),
};

/** An inherent method of such a name would hide that of a trait in the prelude, or be hidden by it. */
const TRAIT_METHODS = ['clone', 'clone_from', 'clone_into', 'into', 'to_owned', 'try_into'];

/** What the files of the two clients name beside the modules. */
const API_TYPES = ['Arc', 'Call', 'Client', 'Download', 'Into', 'FnOnce', 'Request', 'Stream'];

const CLIENT_METHODS = `new default with_options with_base_url with_header with_auth with_credential
  with_timeout with_validation with_http_client with_content_type with_query with_body with_file`.split(
  /\s+/,
);

/** Distinct names of fields or methods. */
export function memberNames(names: readonly string[], reserved: readonly string[] = []): string[] {
  const spell = (name: string): string => snakeCase(name).replace(/^\d/, 'n$&') || 'unnamed';
  return identifiersOf(names, spell, { reserved }).map((name) => {
    // These three have no raw form.
    if (['self', 'super', 'crate'].includes(name)) return `${name}_`;
    return KEYWORDS.has(name) ? `r#${name}` : name;
  });
}

/** Distinct names of variants or types. */
export function typeNames(names: readonly string[], reserved: readonly string[] = []): string[] {
  const spell = (name: string): string =>
    (/^[A-Z][A-Za-z\d]*[a-z][A-Za-z\d]*$/.test(name) ? name : pascalCase(name)).replace(
      /^\d/,
      'N$&',
    ) || 'Empty';
  return identifiersOf(names, spell, { reserved: ['Self', ...reserved], separator: '' });
}

/** What the modules and the methods of a client are called. */
export interface ApiNames {
  /** The method that makes a call, or that gives a module. */
  members: Map<Method | Module, string>;
  /** The struct of each module. */
  structs: Map<Module, string>;
  /** The static of each method's route. */
  routes: Map<Method, string>;
}

export function apiNamesOf({ root, methods }: Model): ApiNames {
  const modules = modulesOf(root);
  const members = modules.flatMap((module) => {
    const keys = [
      ...module.methods.map(({ operation }) => operation.name),
      ...module.modules.map(({ path }) => path.at(-1) as string),
    ];
    const reserved = module === root ? [...TRAIT_METHODS, ...CLIENT_METHODS] : TRAIT_METHODS;
    return zip([...module.methods, ...module.modules], memberNames(keys, reserved));
  });
  const paths = modules.slice(1).map(({ path }) => path.join(' '));
  const structs = typeNames(paths, [...API_TYPES, ...TRAITS.reservedTypes]);
  const shout = (stem: string): string => snakeCase(stem).toUpperCase();
  const stems = methods.map(({ stem }) => stem);
  return {
    members: new Map(members),
    structs: new Map(zip(modules, ['Client', ...structs])),
    routes: new Map(
      zip(methods, identifiersOf(stems, shout, { reserved: ['API', 'DEFINITIONS'] })),
    ),
  };
}

/** A module, and all those inside it. */
export function modulesOf(module: Module): Module[] {
  return [module, ...module.modules.flatMap(modulesOf)];
}

/** The calls that lead from a client to a method's module, such as `.admin().users()`. */
export function accessOf({ root }: Model, names: ApiNames, { operation }: Method): string[] {
  let module = root;
  return operation.module.map((key) => {
    module = module.modules.find(({ path }) => path.at(-1) === key) as Module;
    return `.${names.members.get(module)}()`;
  });
}

export function zip<Left, Right>(left: readonly Left[], right: readonly Right[]): [Left, Right][] {
  return left.map((each, index) => [each, right[index] as Right]);
}
