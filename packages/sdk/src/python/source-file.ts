import { BANNER } from '../language.js';
import { bracket, docstringOf, separate } from './syntax.js';

/** A Python module as it is written. It imports just the names that were used. */
export class SourceFile {
  private readonly imports = new Map<string, Set<string>>();
  private readonly typeImports = new Map<string, Set<string>>();

  /** `root` is the package as this module imports it, such as `..`. */
  constructor(
    private readonly summary: string,
    readonly root = '.',
  ) {}

  /** Imports a name, and gives it. With no `from`, it is a module. */
  use(name: string, from = ''): string {
    return add(this.imports, name, from);
  }

  /** As `use`, for annotations alone, so that the import costs nothing at run time. */
  useType(name: string, from: string): string {
    this.use('TYPE_CHECKING', 'typing');
    return add(this.typeImports, name, from);
  }

  /** The runtime's module of some name, as this one imports it. */
  runtime(name: string): string {
    return `${this.root}_runtime.${name}`;
  }

  /** The whole text, around its top-level blocks. */
  write(blocks: string[][]): string {
    const isLocal = (from: string): boolean => from.startsWith('.');
    const forTypes = statementsOf(this.typeImports, () => true).map((line) => `    ${line}`);
    const head = separate([
      [`# ${BANNER}`, ...docstringOf([this.summary])],
      ['from __future__ import annotations'],
      statementsOf(this.imports, (from) => !isLocal(from)),
      statementsOf(this.imports, isLocal),
      forTypes.length > 0 ? ['if TYPE_CHECKING:', ...forTypes] : [],
    ]);
    return `${separate([head, ...blocks], 2).join('\n')}\n`;
  }
}

function add(imports: Map<string, Set<string>>, name: string, from: string): string {
  imports.set(from, (imports.get(from) ?? new Set<string>()).add(name));
  return name.replace(/.* as /, '');
}

function statementsOf(
  imports: Map<string, Set<string>>,
  isWanted: (from: string) => boolean,
): string[] {
  return [...imports.keys()]
    .filter(isWanted)
    .sort()
    .flatMap((from) => {
      const names = [...(imports.get(from) ?? [])].sort().sort(constantsFirst);
      if (!from) return names.map((name) => `import ${name}`);
      const lines = bracket(`from ${from} import (`, names, ')');
      return lines.length > 1 ? lines : [`from ${from} import ${names.join(', ')}`];
    });
}

/** The order of isort. */
function constantsFirst(a: string, b: string): number {
  return Number(b === b.toUpperCase()) - Number(a === a.toUpperCase());
}
