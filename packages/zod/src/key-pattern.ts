import type { JSONSchema, Subschema } from '@samewise/schema';
import { omit, rulesOf } from '@samewise/schema';

/** A group that is referred to cannot stand among those of another pattern. */
const REFERS_TO_GROUP = /\\[1-9k]|\(\?<[^=!]/;

/** One pattern that matches just the strings that pass a schema, if there is one. It is `''` for all. */
export function patternOf(schema: Subschema): string | undefined {
  if (typeof schema === 'boolean') return undefined;
  const rules = omit(rulesOf(schema), ['x-format', 'x-messages']);
  const { type = 'string', pattern, minLength, maxLength, allOf = [], ...others } = rules;
  if (type !== 'string' || Object.keys(others).length > 0) return undefined;

  const parts = [pattern ?? '', lengthPattern({ minLength, maxLength }), ...allOf.map(patternOf)];
  if (!parts.every((part) => part !== undefined)) return undefined;
  const demands = parts.filter((part) => part !== '');
  if (demands.length < 2) return demands.join('');
  if (demands.some((part) => REFERS_TO_GROUP.test(part))) return undefined;
  return `^${demands.map((part) => `(?=[\\s\\S]*?(?:${part}))`).join('')}`;
}

function lengthPattern({ minLength, maxLength }: JSONSchema): string {
  if (minLength === undefined && maxLength === undefined) return '';
  const [min, max] = [minLength ?? 0, maxLength ?? Infinity];
  return min > max ? '(?!)' : `^[\\s\\S]{${min},${maxLength ?? ''}}$`;
}
