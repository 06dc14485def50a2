import type { JSONSchema } from '@samewise/schema';
import { _, stringify } from 'ajv';
import standalone from 'ajv/dist/standalone/index.js';
import { createAjv, isReadWithErrors, prepareSchema } from './compile.js';
import { validatorKey } from './validators.js';

/**
 * Writes an ES module whose default export holds a validator for each schema, and which needs no
 * `eval`. `from` is the specifier by which it imports this package's `precompiled` entry.
 */
export function precompile(schemas: JSONSchema[], from: string): string {
  const ajv = createAjv({
    code: { source: true, esm: true, lines: true, formats: _`runtime.formats` },
  });
  const byKey = new Map(schemas.map((schema) => [validatorKey(schema), schema]));
  const keys = [...byKey.keys()].sort();
  for (const key of keys) {
    ajv.addSchema(prepareSchema(byKey.get(key) as JSONSchema, ajv), key).getSchema(key);
  }
  const code = standalone
    .default(ajv, Object.fromEntries(keys.map((key) => [key, key])))
    // A schema's own text cannot match these: it stands in strings, where no line starts.
    .replace(/^"use strict";\s*/, '')
    .replace(/^export const /gm, 'const ')
    .replace(ADD_ERROR, '(vErrors = vErrors || []).push($1);')
    .replace(/^(const \w+ = )require\("ajv\/dist\/runtime\/(\w+)"\)\.default/gm, '$1runtime.$2');
  return [
    `import { runtime } from ${JSON.stringify(from)};`,
    'const { operations } = runtime;',
    withoutUnusedSchemas(withShortErrors(code)),
    `export default { ${keys.join(', ')} };\n`,
  ].join('\n');
}

/** Ajv's six lines that add one error. */
const ADD_ERROR =
  /^if\(vErrors === null\)\{\nvErrors = \[(\w+)\];\n\}\nelse \{\nvErrors\.push\(\1\);\n\}$/gm;

/** The constant that holds a schema or one of its definitions. */
const SCHEMA = /^const (schema\d+) = (.*);\n/gm;

/** The end of a verbose error. It has no open quote and ends its line, so it is not a schema's text. */
const VERBOSE =
  /,schema:(?:[\w.[\]-]+|"[\w#/$]*"),parentSchema:(schema\d+(?:\.\w+|\[\d+\])*),data(?::[\w.]+)?(?=};$)/gm;

/** Leaves an error its node only where that has something for the client to read. */
function withShortErrors(code: string): string {
  const sources = new Map(Array.from(code.matchAll(SCHEMA), ([, name, json]) => [name, json]));
  const roots = new Map<string, unknown>();
  return code.replace(VERBOSE, (whole, path: string) => {
    const [name = '', ...keys] = path.match(/\w+/g) ?? [];
    const source = sources.get(name);
    if (source === undefined) return whole;
    if (!roots.has(name)) roots.set(name, JSON.parse(source));
    const node = keys.reduce((parent, key) => Object(parent)[key], roots.get(name));
    return isReadWithErrors(Object(node)) ? `,parentSchema:${path}` : '';
  });
}

/** Ajv writes out each schema whole, and each of its definitions again, whether or not the code reads it. */
function withoutUnusedSchemas(code: string): string {
  const read = new Set(code.replace(SCHEMA, '').match(/\bschema\d+\b/g));
  return code.replace(SCHEMA, (line, name: string, json: string) => {
    if (!read.has(name)) return '';
    const { $defs, ...schema } = JSON.parse(json);
    return $defs ? `const ${name} = ${stringify(schema)};\n` : line;
  });
}
