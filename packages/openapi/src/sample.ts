import { PARTS, parameterNames, type Route } from '@samewise/core/internal';
import type { JSONSchema, Subschema } from '@samewise/schema';
import { alternativesOf, kindsOf, literalsOf } from '@samewise/schema/internal';
import { membersOf } from './members.js';
import type { Schemas } from './schemas.js';

const DEEPEST = 4;
const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;
const FORMATS: Record<string, string> = {
  email: 'ann@example.com',
  uri: 'https://example.com',
  uuid: '00000000-0000-4000-8000-000000000000',
  date: '2000-01-01',
  'date-time': '2000-01-01T00:00:00Z',
};

/** A call of the typed client, with an example of each required value. */
export function codeSampleOf(
  { module, name, path, spec, isStream }: Route,
  schemas: Schemas,
): string {
  const parts = PARTS.flatMap((part) => {
    const source = spec.schemas[part];
    const texts =
      part === 'params' ? parameterNames(path).map((key) => `${keyOf(key)}: "string"`) : [];
    const code = source ? exampleOf(schemas.of(source), schemas.document, 0) : objectOf(texts);
    return code === '{}' && !(source && part === 'body') ? [] : `  ${part}: ${code},\n`;
  });
  const method = [module, name].map((key) =>
    IDENTIFIER.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`,
  );
  const call = `await client${method.join('')}(${parts.length > 0 ? `{\n${parts.join('')}}` : ''})`;
  return isStream
    ? `const stream = ${call};\nfor await (const item of stream) console.log(item);`
    : `const result = ${call};`;
}

function exampleOf(schema: Subschema, document: JSONSchema, depth: number): string {
  const [nodes = []] = alternativesOf([schema], document);
  const node: JSONSchema = Object.assign({}, ...nodes);
  const given = [node.examples?.[0], node.example, node.default, literalsOf(nodes)?.[0]].find(
    (value) => value !== undefined,
  );
  if (given !== undefined) return JSON.stringify(given);
  switch (kindsOf(nodes)?.[0]) {
    case 'string':
      return JSON.stringify(
        Object.hasOwn(FORMATS, node.format ?? '') ? FORMATS[node.format ?? ''] : 'string',
      );
    case 'number':
      return String(Math.min(Math.max(node.minimum ?? 1, 1), node.maximum ?? Infinity));
    case 'boolean':
      return 'true';
    case 'file':
      return 'new File([], "name")';
    case 'array': {
      const items = depth < DEEPEST ? (node.prefixItems ?? [node.items ?? []].flat()) : [];
      return `[${items.map((item) => exampleOf(item, document, depth + 1)).join(', ')}]`;
    }
    case 'object': {
      const own = {
        allOf: nodes.map(({ type, properties, required }) => ({ type, properties, required })),
      };
      const members =
        depth < DEEPEST ? membersOf(own, document).filter(({ isRequired }) => isRequired) : [];
      return objectOf(
        members.map(
          (member) => `${keyOf(member.name)}: ${exampleOf(member.schema, document, depth + 1)}`,
        ),
      );
    }
    default:
      return 'null';
  }
}

function objectOf(entries: string[]): string {
  return entries.length > 0 ? `{ ${entries.join(', ')} }` : '{}';
}

function keyOf(name: string): string {
  return IDENTIFIER.test(name) ? name : JSON.stringify(name);
}
