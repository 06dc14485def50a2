import type { Fault } from '../errors/issue.js';
import { type FieldLimits, FieldTree } from './field-tree.js';
import { decodeFields } from './fields-decode.js';
import { FlatFields } from './flat-fields.js';
import type { Shape } from './shape.js';

/** Path parameters as a router gives them. A catch-all segment may be a list. */
export type RawParams = Record<string, string | string[] | undefined>;

/** Gives path parameters the types that the schema wants. */
export function decodeParams(
  params: RawParams,
  shape: Shape,
  limits: FieldLimits,
  faults: Fault[],
): unknown {
  if (shape.isAllText && areStrings(params)) return params;
  const names = Object.keys(params);
  const flat = new FlatFields(shape, Infinity);
  for (const name of names) flat.add(name, params[name]);
  if (flat.value) return flat.value;

  const tree = new FieldTree(shape, limits);
  for (const name of names) {
    const value = params[name];
    if (value === undefined) continue;
    const field = tree.root.member(name);
    field.isList = Array.isArray(value);
    for (const segment of Array.isArray(value) ? value : [value])
      field.values.push(String(segment));
  }
  return decodeFields(tree, false, faults);
}

function areStrings(params: RawParams): boolean {
  for (const name in params) if (typeof params[name] !== 'string') return false;
  return true;
}

/**
 * Gives headers the names and types that the schema wants. A closed schema sees only those that
 * it declares, since every hop adds its own.
 */
export function decodeHeaders(
  headers: Headers,
  shape: Shape,
  limits: FieldLimits,
  faults: Fault[],
): unknown {
  const tree = new FieldTree(shape, limits);
  const declared = declaredHeaders(shape);
  const isClosed = shape.objects.every((object) => object.isClosed);
  for (const [name, value] of headers) {
    const known = declared.get(name);
    if (name === '__proto__' || (isClosed && !known)) continue;
    // HTTP joins a repeated header with commas, so here a comma does separate.
    const values = known?.isList ? value.split(',').map((item) => item.trim()) : [value];
    tree.root.member(known?.name ?? name).values.push(...values);
  }
  return decodeFields(tree, false, faults);
}

type Declared = Map<string, { name: string; isList: boolean }>;

const declarations = /* @__PURE__ */ new WeakMap<Shape, Declared>();

function declaredHeaders(shape: Shape): Declared {
  let declared = declarations.get(shape);
  if (declared) return declared;
  declared = new Map();
  for (const [name, { takes }] of shape.objects.flatMap(({ properties }) => [...properties])) {
    declared.set(name.toLowerCase(), { name, isList: takes.array && !takes.string });
  }
  declarations.set(shape, declared);
  return declared;
}
