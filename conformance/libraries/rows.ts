import { setFlagsFromString } from 'node:v8';
import type { Combinator, Entry } from '../src/index.js';

// Once optimized, Node 20's `URL.canParse` refuses Latin-1 hosts, and so a library's verdict drifts.
setFlagsFromString('--no-turbo-fast-api-calls');

/** A rule, a schema as code, values that it accepts, and near misses. */
export type Row = [rule: string, source: string, valid: unknown[], invalid: unknown[]];

/** Builds schemas from their code, so that what a report shows is what was run. */
export interface Builder<Schema> {
  build(source: string): Schema;
  entries(rows: Row[], marks?: Pick<Entry<Schema>, 'hasUserCode'>): Entry<Schema>[];
  /** `A` and `B` stand for the children. */
  combinator(template: string, values: Combinator<Schema>['values']): Combinator<Schema>;
}

/** `scope` holds the names that the code may use. */
export function createBuilder<Schema>(scope: Record<string, unknown>): Builder<Schema> {
  const run = (source: string, ...children: Schema[]): Schema =>
    new Function(...Object.keys(scope), 'A', 'B', `return ${source}`)(
      ...Object.values(scope),
      ...children,
    );
  return {
    build: run,
    entries: (rows, marks) =>
      rows.map(([rule, source, valid, invalid]) => ({
        rule,
        source,
        schema: run(source),
        valid,
        invalid,
        ...marks,
      })),
    combinator: (template, values) => ({
      arity: /\bB\b/.test(template) ? 2 : 1,
      source: (...children) =>
        template.replace(/\b[AB]\b/g, (name) => children['AB'.indexOf(name)] ?? name),
      schema: (...children) => run(template, ...children),
      values,
    }),
  };
}

/** A file of some bytes. */
export function file(size: number, type = 'text/plain'): File {
  return new File(['x'.repeat(size)], 'a.txt', { type });
}

export const DATE = '2024-02-29T12:24:59.000Z';
export const UUID = '3f1c8a52-7b0e-4d2a-9c55-0e6f4b1d2a77';
/** Texts on which chains of string rules differ. */
export const TEXTS: unknown[] = [
  'ab',
  ' Ab ',
  'a',
  '',
  'ABC',
  'a b-c',
  '😀',
  'é',
  'ß',
  '12',
  ' 1.5',
  'a@b.co',
  'abcdef',
];
