import type { JSONSchema } from '@samewise/schema';
import { _ } from 'ajv';
import standalone from 'ajv/dist/standalone/index.js';
import { createAjv, prepareSchema } from './compile.js';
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
    .replace(/^(const \w+ = )require\("ajv\/dist\/runtime\/(\w+)"\)\.default/gm, '$1runtime.$2');
  return [
    `import { runtime } from ${JSON.stringify(from)};`,
    'const { operations } = runtime;',
    code,
    `export default { ${keys.join(', ')} };\n`,
  ].join('\n');
}
