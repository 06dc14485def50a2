// Copies schemas with other schemas inside. The user's own are never changed.
import * as core from 'zod/v4/core';
import {
  checksOf,
  type Def,
  defOf,
  FIELDS,
  isZodSchema,
  type Schema,
  shapeOf,
  targetOf,
  unreadShape,
} from './internals.js';
import { has } from './version.js';

export type Rewrite = (schema: Schema) => Schema;
export type Parse = (
  payload: core.ParsePayload,
  context: core.ParseContextInternal,
) => core.ParsePayload | Promise<core.ParsePayload>;

/** A schema that builds itself may be thousands deep. Below this depth it is copied on first use. */
const DEEPEST = 100;

const originals = new WeakMap<Schema, Schema>();

/** The user's schema that a copy stands for. */
export function originalOf(schema: Schema): Schema {
  return originals.get(schema) ?? schema;
}

/** Makes `rewrite` run once for each schema. A cycle is closed by `defer` of a lazy schema. */
export function onceEach(rewrite: Rewrite, defer: Rewrite = (lazy) => lazy): Rewrite {
  const copies = new WeakMap<Schema, Schema>();
  const open = new Set<Schema>();
  return function copyOf(schema: Schema): Schema {
    const known = copies.get(schema);
    if (known) return known;
    if (open.has(schema) || open.size > DEEPEST)
      return defer(new core.$ZodLazy({ type: 'lazy', getter: () => copyOf(schema) }));
    open.add(schema);
    try {
      const copy = rewrite(schema);
      copies.set(schema, copy);
      return copy;
    } finally {
      open.delete(schema);
    }
  };
}

/** A copy whose children went through `rewrite`, or the schema itself if none changed. */
export function mapChildren(schema: Schema, rewrite: Rewrite): Schema {
  const def = defOf(schema);
  if (def.type === 'lazy')
    return copyWith(schema, {
      getter: () => rewrite(targetOf(schema)),
      _cachedInner: undefined,
    });
  const changes: Record<string, unknown> = {};
  for (const field of FIELDS) {
    const children = [def[field]].flat();
    if (!children.every(isZodSchema)) continue;
    const copies = children.map((child) => rewrite(child));
    if (copies.some((copy, index) => copy !== children[index]))
      changes[field] = Array.isArray(def[field]) ? copies : copies[0];
  }
  if (def.type === 'object') Object.defineProperties(changes, shapeField(schema, rewrite));
  return Object.keys(changes).length > 0 ? copyWith(schema, changes) : schema;
}

/** Whether an object may have members that Zod has not asked its getters for yet. */
export function hasGetters(object: Schema): boolean {
  if (!has(object, 'exposesGetters')) return true;
  const members = Object.values(Object.getOwnPropertyDescriptors(unreadShape(defOf(object))));
  return members.some(({ get }) => get);
}

/** A copy with some fields of its definition replaced. */
export function copyWith(schema: Schema, changes: object): Schema {
  // A default is a getter, which must stay one.
  const fields = [defOf(schema), changes].map(Object.getOwnPropertyDescriptors);
  const def = Object.defineProperties({}, Object.assign({}, ...fields)) as core.$ZodTypeDef;
  return standIn(schema, core.clone(schema, def, { parent: true }));
}

/** Notes that `copy` takes the place of `schema`, and gives it. */
export function standIn(schema: Schema, copy: Schema): Schema {
  originals.set(copy, originalOf(schema));
  return copy;
}

/** A copy that parses through `wrap`. Its checks still run afterwards, on the whole result. */
export function intercept(schema: Schema, wrap: (parse: Parse) => Parse): Schema {
  const copy = copyWith(schema, {});
  copy._zod.parse = wrap(parserOf(schema));
  if (checksOf(schema).length === 0) copy._zod.run = copy._zod.parse;
  return copy;
}

/** A schema's parser, without its checks. Zod may replace it after the first call. */
export function parserOf({ _zod: internals }: Schema): Parse {
  return (payload, context) => internals.parse(payload, context);
}

/** The `shape` of an object's copy, unless no member changes. */
function shapeField(object: Schema, rewrite: Rewrite): PropertyDescriptorMap {
  const field = { enumerable: true, configurable: true };
  if (has(object, 'exposesGetters')) {
    const value = mapShape(defOf(object), rewrite);
    return value ? { shape: { ...field, value, writable: true } } : {};
  }
  // Any member may come from a getter, so none is read before Zod asks.
  let shape: object | undefined;
  function get(): object {
    shape ??= mapShape(defOf(object), rewrite) ?? defOf(object).shape;
    return shape;
  }
  return { shape: { ...field, get } };
}

function mapShape(def: Def, rewrite: Rewrite): object | undefined {
  const source = unreadShape(def);
  const shape = {};
  let isChanged = false;
  for (const key of Reflect.ownKeys(source)) {
    const { get, value, enumerable } = Object.getOwnPropertyDescriptor(source, key) ?? {};
    const member = get
      ? { get: () => rewrite(shapeOf(def)[key as string] as Schema) }
      : { value: isZodSchema(value) ? rewrite(value) : value };
    isChanged ||= !!get || member.value !== value;
    Object.defineProperty(shape, key, { ...member, enumerable: !!enumerable, configurable: true });
  }
  return isChanged ? shape : undefined;
}
