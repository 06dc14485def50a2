import { parameterNames } from '@samewise/core/internal';
import type { ApiType } from '../sources.js';
import { keyOf, quote, specifierOf } from '../spelling.js';
import type { FileRoute } from './file-route.js';

const MEMBER = `
/** A member of an object, or of a class or its instances. */
type Member<Owner, Key> = Key extends keyof Owner
  ? NonNullable<Owner[Key]>
  : Owner extends abstract new (...args: never) => infer Instance
    ? Member<Instance, Key>
    : (request: Request) => unknown;
`;

const AT_PATH = `
/** A handler whose params are those of its file's path, all required. */
type AtPath<Handler, Path> = Handler extends {
  "~types": infer Types extends { input: { params?: unknown } };
}
  ? { (): unknown; "~types": Omit<Types, "input"> & { input: WithParams<Types["input"], Path> } }
  : (request: Request, params: Record<keyof Path, string>) => unknown;

type WithParams<Input extends { params?: unknown }, Path> = Omit<Input, "params"> &
  (object extends Path ? unknown : { params: Params<NonNullable<Input["params"]>, Path> });

/** Where a params schema names one, it has that type. */
type Params<Declared, Path> = string extends keyof Declared
  ? Path
  : { [Key in keyof Path]: Key extends keyof Declared ? NonNullable<Declared[Key]> : Path[Key] };
`;

/** The type of the API that some route files make, for a module in some folder. */
export function routesType(routes: FileRoute[], folder: string): ApiType {
  const files = [...new Set(routes.map(({ origin }) => origin.file))];
  const imports = files.map(
    (file, index) => `import type * as file${index + 1} from ${quote(specifierOf(file, folder))};`,
  );

  function typeOf({ origin, isLone, path }: FileRoute): string {
    const [name, ...keys] = origin.keys.map(quote);
    const exported = `(typeof file${files.indexOf(origin.file) + 1})[${name}]`;
    const handler = keys.reduce((owner, key) => `Member<${owner}, ${key}>`, exported);
    return isLone ? `AtPath<${handler}, ${paramsType(path)}>` : handler;
  }

  function moduleType(members: FileRoute[], depth: number): string {
    const indent = '  '.repeat(depth + 1);
    const own = members.filter(({ module }) => module.length === depth);
    const keys = new Set(members.flatMap(({ module }) => module[depth] ?? []));
    const lines = own.map((route) => `${keyOf(route.name)}: ${typeOf(route)};`);
    for (const key of keys) {
      const inside = members.filter(({ module }) => module[depth] === key);
      lines.push(`${keyOf(key)}: ${moduleType(inside, depth + 1)};`);
    }
    return `{\n${lines.map((line) => `${indent}  ${line}\n`).join('')}${indent}}`;
  }

  const declarations = [
    `\ntype Api = {\n  "~modules": ${moduleType(routes, 0)};\n};\n`,
    // A project may forbid a type that is not used.
    routes.some(({ isLone }) => isLone) ? AT_PATH : '',
    routes.some(({ origin }) => origin.keys.length > 1) ? MEMBER : '',
  ];
  return { imports: imports.join('\n'), declarations: declarations.join(''), name: 'Api' };
}

function paramsType(path: string): string {
  const members = parameterNames(path).map(
    (name) => `${keyOf(name)}: ${path.endsWith(`{${name}*}`) ? 'string | string[]' : 'string'}`,
  );
  return members.length > 0 ? `{ ${members.join('; ')} }` : 'object';
}
