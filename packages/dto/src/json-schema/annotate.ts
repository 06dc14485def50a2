import type { JSONSchema, Purpose } from '@samewise/schema';
import { isPlainObject } from '@samewise/schema/internal';
import type { Class } from '../dto.js';
import { annotationOf } from '../metadata/annotations.js';
import { isScalar } from './statement.js';

/** The keywords that refuse nothing. */
const ANNOTATIONS = ['title', 'description', 'examples', 'deprecated', 'readOnly', 'writeOnly'];

/** Applies `@JSONSchema`. class-validator does not enforce it, so `validate` takes only its words. */
export function annotate(
  node: JSONSchema,
  target: Class,
  property: string | undefined,
  purpose: Purpose,
): JSONSchema {
  const annotation = annotationOf(target, property);
  const copy = structuredClone(node);
  const given = typeof annotation === 'function' ? annotation(copy) : merge(copy, annotation);
  const { example, ...result } = given as JSONSchema;
  if (example !== undefined) result.examples ??= [example];
  if (purpose === 'document') return result;
  const words = Object.entries(result).filter(([keyword]) => ANNOTATIONS.includes(keyword));
  return { ...node, ...Object.fromEntries(words) };
}

/** The `default` keyword of an initializer that is plain data, and the same in two instances. */
export function defaultOf(value: unknown, again: unknown): JSONSchema {
  return isData(value) && JSON.stringify(value) === JSON.stringify(again) ? { default: value } : {};
}

function isData(value: unknown): boolean {
  if (Array.isArray(value) || isPlainObject(value)) return Object.values(value).every(isData);
  return isScalar(value);
}

function merge(base: unknown, added: unknown): unknown {
  if (!isPlainObject(base) || !isPlainObject(added)) return added === undefined ? base : added;
  const merged = Object.entries(added).map(([key, value]) => [key, merge(base[key], value)]);
  return { ...base, ...Object.fromEntries(merged) };
}
