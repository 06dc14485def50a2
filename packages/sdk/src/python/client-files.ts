import type { Files } from '../language.js';
import type { Method, Model, Module } from '../model/model.js';
import { pascalCase, snakeCase, takeName } from '../model/names.js';
import { annotationOf, type Place } from './annotations.js';
import { type Flavour, methodOf } from './methods.js';
import { attributesOf, errorNameOf } from './names.js';
import { SourceFile } from './source-file.js';
import { docstringOf, indent, KEYWORDS, paragraphsOf, separate } from './syntax.js';

/** Where a module's two classes are. */
interface Home {
  fileName: string;
  className: string;
}

const FLAVOURS: Flavour[] = ['', 'Async'];
/** Windows has no file of these names. */
const DEVICES = ['con', 'prn', 'aux', 'nul', 'com', 'lpt'].flatMap((name) =>
  ['', ...'123456789'].map((digit) => name + digit),
);
const LONGEST_NAME = 60;

/** Writes `_client.py`, and a file in `_modules` for each module. */
export function writeClients(model: Model): Files {
  const attributes = attributesOf(model);
  const attributeOf = (member: Method | Module): string => attributes.get(member) as string;
  const homes = homesOf(model.root);

  function membersOf(module: Module, flavour: Flavour, file: SourceFile): string[][] {
    const { methods, modules } = module;
    const place = placeIn(file, [...methods, ...modules].map(attributeOf));
    const properties = modules.map((inner) => {
      const { fileName, className } = homes.get(inner) as Home;
      const type = file.use(flavour + className, `${file.root}_modules.${fileName}`);
      return [
        `@${decoratorIn(file, [...methods, ...modules].map(attributeOf))}`,
        `def ${attributeOf(inner)}(self) -> ${type}:`,
        ...indent([...docstringOf([summaryOf(inner)]), `return ${type}(self._session)`]),
      ];
    });
    return [
      ...properties,
      ...methods.map((method) => methodOf(method, attributeOf(method), flavour, place)),
    ];
  }

  function writeModule(module: Module, { className }: Home): string {
    const file = new SourceFile(summaryOf(module), '..');
    const classes = FLAVOURS.map((flavour) => [
      `class ${flavour}${className}(${file.use(`${flavour}Module`, file.runtime('clients'))}):`,
      ...indent(separate([docstringOf([summaryOf(module)]), ...membersOf(module, flavour, file)])),
    ]);
    return file.write(classes);
  }

  const file = new SourceFile('The clients of this API.');
  const clients = FLAVOURS.map((flavour) => [
    `class ${flavour}Client(${file.use(`${flavour}BaseClient`, file.runtime('clients'))}):`,
    ...indent(
      separate([
        docstringOf([`Calls this API${flavour && ' with `await`'}. It is a context manager.`]),
        [`_api = ${file.use('API', '._api')}`],
        ...membersOf(model.root, flavour, file),
      ]),
    ),
  ]);
  const files: Files = {
    '_client.py': file.write(clients),
    '_modules/__init__.py': new SourceFile('The groups of operations.').write([]),
  };
  for (const [module, home] of homes)
    files[`_modules/${home.fileName}.py`] = writeModule(module, home);
  return files;
}

/** Writes `errors.py`: an exception for each declared error. */
export function writeErrors({ methods }: Model): string {
  const file = new SourceFile('The errors that operations declare, each with a typed `body`.');
  const place = placeIn(file, []);
  const classes = methods.flatMap((method) =>
    method.errors.map((error) => {
      const { operation } = method;
      const base = file.use('HttpException', file.runtime('errors'));
      const origin = `Status ${error.status} of ${operation.method} ${method.path}`;
      const docstring = docstringOf([...paragraphsOf(error), origin]);
      return [
        `class ${errorNameOf(method, error.status)}(${base}):`,
        ...indent([...docstring, '', `body: ${annotationOf(error.type, place)}`]),
      ];
    }),
  );
  return file.write(classes);
}

/** In a class, a member such as `list` hides the builtin of its name. */
function placeIn(file: SourceFile, members: string[]): Place {
  const types = members.includes('types') ? 'types as _types' : 'types';
  const builtins = members.includes('builtins') ? 'builtins as _builtins' : 'builtins';
  return {
    file,
    isSent: false,
    builtin: (name) => (members.includes(name) ? `${file.use(builtins)}.${name}` : name),
    reference: ({ name }) => `${file.useType(types, file.root)}.${name}`,
    argument: (annotation) => annotation,
  };
}

function decoratorIn(file: SourceFile, members: string[]): string {
  const name = 'cached_property';
  return file.use(members.includes(name) ? `${name} as _${name}` : name, 'functools');
}

function homesOf(root: Module): Map<Module, Home> {
  const homes = new Map<Module, Home>();
  const fileNames = new Set([...KEYWORDS, ...DEVICES]);
  const classNames = new Set<string>();

  function visit(module: Module): void {
    const words = snakeCase(module.path.join(' ')).slice(0, LONGEST_NAME);
    // The async class of `users` must not be the other class of `asyncUsers`.
    const stem = /^(?!async)[a-z]/.test(words) ? words : `module_${words}`;
    const className = takeName(`${pascalCase(stem)}Module`, classNames);
    homes.set(module, { fileName: takeName(stem, fileNames, '_'), className });
    module.modules.forEach(visit);
  }

  root.modules.forEach(visit);
  return homes;
}

function summaryOf({ path }: Module): string {
  return `The operations of ${path.join('.')}.`;
}
