import type { Operation } from '@samewise/contract';
import { parameterNames } from '@samewise/core/internal';
import type { Form } from '@samewise/schema/internal';
import type { Components } from './schemas.js';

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
export function codeSampleOf(operation: Operation, components: Components): string {
  const { module, name, path, request, responses, status } = operation;
  const samples = new Map([
    ['params', objectOf(parameterNames(path).map((key) => `${keyOf(key)}: "string"`))],
  ]);
  for (const [part, { schemas }] of Object.entries(request)) {
    if (schemas && part !== 'cookies') samples.set(part, exampleOf(components.formOf(schemas), 0));
  }
  const parts = [...samples]
    .filter(([part, code]) => code !== '{}' || part === 'body')
    .map(([part, code]) => `  ${part}: ${code},\n`);
  const method = [...module, name].map((key) =>
    IDENTIFIER.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`,
  );
  const isStream = responses[status]?.content.some((content) => content.isStream);
  const call = `await client${method.join('')}(${parts.length > 0 ? `{\n${parts.join('')}}` : ''})`;
  return isStream
    ? `const stream = ${call};\nfor await (const item of stream) console.log(item);`
    : `const result = ${call};`;
}

function exampleOf({ alternatives: [form] }: Form, depth: number): string {
  if (!form) return 'null';
  const {
    examples,
    example,
    default: fallback,
    format = '',
    minimum = 1,
    maximum = Infinity,
  } = form.keywords;
  const given = [examples?.[0], example, fallback, form.values?.[0]].find(
    (value) => value !== undefined,
  );
  if (given !== undefined) return JSON.stringify(given);
  switch (form.kind) {
    case 'string':
      return JSON.stringify(Object.hasOwn(FORMATS, format) ? FORMATS[format] : 'string');
    case 'number':
      return String(Math.min(Math.max(minimum, 1), maximum));
    case 'boolean':
      return 'true';
    case 'file':
      return 'new File([], "name")';
    case 'array': {
      const length = depth < DEEPEST ? form.positions || Number(Boolean(form.keywords.items)) : 0;
      const items = Array.from({ length }, (_, index) => exampleOf(form.at(index), depth + 1));
      return `[${items.join(', ')}]`;
    }
    case 'object': {
      const members = depth < DEEPEST ? form.members.filter(({ isRequired }) => isRequired) : [];
      return objectOf(
        members.map((member) => `${keyOf(member.name)}: ${exampleOf(member.form, depth + 1)}`),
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
