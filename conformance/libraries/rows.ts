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

/**
 * `scope` holds the names that the code may use. With `isOlder`, it holds an older version of the
 * library, and what that cannot build is left out.
 */
export function createBuilder<Schema>(
  scope: Record<string, unknown>,
  isOlder: boolean = process.env.OLDER_VERSION !== undefined,
): Builder<Schema> {
  const run = (source: string, ...children: Schema[]): Schema =>
    new Function(...Object.keys(scope), 'A', 'B', `return ${source}`)(
      ...Object.values(scope),
      ...children,
    );
  function attempt(source: string, ...children: Schema[]): Schema | undefined {
    try {
      return run(source, ...children);
    } catch (error) {
      if (isOlder) return undefined;
      throw error;
    }
  }
  return {
    build: run,
    entries: (rows, marks) =>
      rows.flatMap(([rule, source, valid, invalid]) => {
        const schema = attempt(source);
        return schema === undefined ? [] : { rule, source, schema, valid, invalid, ...marks };
      }),
    combinator: (template, values) => ({
      arity: /\bB\b/.test(template) ? 2 : 1,
      source: (...children) =>
        template.replace(/\b[AB]\b/g, (name) => children['AB'.indexOf(name)] ?? name),
      schema: (...children) => attempt(template, ...children),
      values,
    }),
  };
}

/** The catalogues write each message of an author's between these marks: `«Too short»`. */
export function isCustomMessage(message: string): boolean {
  // A union's message may quote one beside other words, and is then no constant of the author's.
  return /^«[^«»]*»$/.test(message);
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
