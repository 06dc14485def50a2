import type { JSONSchema, Kit } from '@samewise/schema';
import { isPlainObject } from '@samewise/schema/internal';
import type { Class } from '../instance.js';
import { annotationOf } from '../metadata/annotations.js';

/** Applies `@JSONSchema`. class-validator does not enforce it, so `validate` takes only its words. */
export function annotate(
  kit: Pick<Kit<unknown>, 'purpose' | 'annotate' | 'leaf'>,
  node: JSONSchema,
  target: Class,
  property?: string,
): JSONSchema {
  const annotated = withAnnotation(node, target, property);
  if (kit.purpose === 'document' || annotated === node) return annotated;
  const { default: _unenforced, ...keywords } = annotated;
  return kit.annotate(kit.leaf(node), keywords).schema;
}

/** The name of a class's definition. A minifier renames classes, so a one-word title comes first. */
export function nameOf(target: Class): string | undefined {
  const { title } = withAnnotation({ type: 'object', properties: {} }, target);
  return [title, target.name].find((name) => /^[\w.-]+$/.test(name ?? ''));
}

function withAnnotation(node: JSONSchema, target: Class, property?: string): JSONSchema {
  const annotation = annotationOf(target, property);
  if (!annotation) return node;
  const copy = structuredClone(node);
  const given = typeof annotation === 'function' ? annotation(copy) : merge(copy, annotation);
  const { example, ...result } = given as JSONSchema;
  if (example !== undefined) result.examples ??= [example];
  return result;
}

function merge(base: unknown, added: unknown): unknown {
  if (added === undefined) return base;
  if (!isPlainObject(base) || !isPlainObject(added)) return added;
  const merged = Object.entries(added).map(([key, value]) => [key, merge(base[key], value)]);
  return { ...base, ...Object.fromEntries(merged) };
}
