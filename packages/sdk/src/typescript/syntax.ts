import { BANNER } from '../language.js';
import { block, quote } from './text.js';

/** A source is written as TypeScript, or as what a compiler would make of that. */
export type Format = 'source' | 'esm' | 'cjs' | 'declarations';

/** Spells the statements of a file in one format. One that the format has no use for is empty. */
export class Syntax {
  readonly extension: string;
  readonly hasCode: boolean;
  readonly hasTypes: boolean;

  constructor(private readonly format: Format) {
    this.hasCode = format !== 'declarations';
    this.hasTypes = format === 'source' || format === 'declarations';
    this.extension = { source: '.ts', esm: '.js', cjs: '.js', declarations: '.d.ts' }[format];
  }

  /** A whole file. The statements of a group stand on consecutive lines. */
  file(groups: (string | string[])[]): string {
    const texts = groups.map((group) => [group].flat().filter(Boolean).join('\n'));
    const prologue =
      '"use strict";\nObject.defineProperty(exports, "__esModule", { value: true });';
    const head = this.format === 'cjs' ? `// ${BANNER}\n${prologue}` : `// ${BANNER}`;
    return `${[head, ...texts].filter(Boolean).join('\n\n')}\n`;
  }

  importAll(name: string, path: string): string {
    if (this.format === 'cjs') return `const ${name} = require(${quote(path)});`;
    return `import * as ${name} from ${quote(path)};`;
  }

  exportFrom(names: string[], path: string): string {
    if (this.format !== 'cjs') return `export { ${names.join(', ')} } from ${quote(path)};`;
    return names.map((name) => `exports.${name} = require(${quote(path)}).${name};`).join('\n');
  }

  importTypes(clause: string, path: string): string {
    return this.typeOnly(`import type ${clause} from ${quote(path)};`);
  }

  exportTypes(clause: string, path: string): string {
    return this.typeOnly(`export type ${clause} from ${quote(path)};`);
  }

  /** A statement that has only types. */
  typeOnly(statement: string): string {
    return this.hasTypes ? statement : '';
  }

  /** A statement that the declarations do not need. */
  private codeOnly(statement: string): string {
    return this.hasCode ? statement : '';
  }

  constant(name: string, type: string, value: string): string {
    return this.codeOnly(`const ${name}${this.typeOnly(`: ${type}`)} = ${value};`);
  }

  exportedConstant(name: string, type: string, value: string): string {
    if (this.format === 'cjs') return `exports.${name} = ${value};`;
    return this.codeOnly(`export ${this.constant(name, type, value)}`);
  }

  /** A function of one argument, `options`, which may be left out. */
  factory(name: string, optionsType: string, resultType: string, result: string): string {
    if (!this.hasCode)
      return `export declare function ${name}(options?: ${optionsType}): ${resultType};`;
    const unused = result === '{}' ? '_' : '';
    const parameter = `${unused}options${this.typeOnly(`: ${optionsType}`)} = {}`;
    const signature = `function ${name}(${parameter})${this.typeOnly(`: ${resultType}`)}`;
    const code = `${signature} ${block([`return ${result};`])}`;
    return this.format === 'cjs' ? `${code}\nexports.${name} = ${name};` : `export ${code}`;
  }
}
