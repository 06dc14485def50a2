import type { JSONSchema } from '@samewise/schema';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Logical, LogicalObject } from '../subject.js';
import type { Path } from '../values/places.js';
import { isContainer } from '../values/places.js';

/** The meaning of a logical schema. Adapters that all answer as this does agree with each other. */
export function modelOf(logical: LogicalObject): StandardSchemaV1 {
  function validate(input: unknown): StandardSchemaV1.Result<unknown> {
    const paths: Path[] = [];
    const value = parse(logical, input, [], paths);
    const issues = paths.map((path) => ({ path, message: 'Does not fit' }));
    return issues.length > 0 ? { issues } : { value };
  }
  return { '~standard': { version: 1, vendor: 'samewise', validate } };
}

/** The `validate` schema of a logical schema. */
export function jsonSchemaOf(logical: Logical): JSONSchema {
  switch (logical.type) {
    case 'date':
      return { type: 'string', 'x-native': 'date' };
    case 'file':
      return { type: 'object', 'x-native': 'file' };
    case 'enum':
      return { type: 'string', enum: logical.values };
    case 'array':
      return { type: 'array', items: jsonSchemaOf(logical.items) };
    case 'object': {
      const fields = Object.entries(logical.properties);
      const properties = fields.map(([key, { schema, isNullable }]) => {
        const node = jsonSchemaOf(schema);
        return [key, isNullable ? { anyOf: [node, { type: 'null' }] } : node];
      });
      const required = fields.filter(([, field]) => !field.isOptional).map(([key]) => key);
      return { type: 'object', properties: Object.fromEntries(properties), required };
    }
    default:
      return { ...logical } as JSONSchema;
  }
}

function parse(logical: Logical, value: unknown, path: Path, paths: Path[]): unknown {
  if (!fits(logical, value)) {
    paths.push(path);
    return undefined;
  }
  if (logical.type === 'array') {
    return (value as unknown[]).map((item, at) => parse(logical.items, item, [...path, at], paths));
  }
  if (logical.type !== 'object') return value;
  const members = Object.entries(logical.properties).map(([key, field]) => {
    const member = (value as Record<string, unknown>)[key];
    if (member === undefined && field.isOptional) return [key, member];
    if (member === null && field.isNullable) return [key, member];
    return [key, parse(field.schema, member, [...path, key], paths)];
  });
  return Object.fromEntries(members);
}

function fits(logical: Logical, value: unknown): boolean {
  switch (logical.type) {
    case 'string':
      return (
        typeof value === 'string' && within(value.length, logical.minLength, logical.maxLength)
      );
    case 'number':
      return typeof value === 'number' && within(value, logical.minimum, logical.maximum);
    case 'integer':
      return Number.isInteger(value) && within(value as number, logical.minimum, logical.maximum);
    case 'boolean':
      return typeof value === 'boolean';
    case 'date':
      return value instanceof Date;
    case 'file':
      return value instanceof File;
    case 'enum':
      return logical.values.includes(value as string);
    case 'array':
      return Array.isArray(value);
    case 'object':
      return isContainer(value) && !Array.isArray(value);
  }
}

function within(size: number, min = -Infinity, max = Infinity): boolean {
  return size >= min && size <= max;
}
