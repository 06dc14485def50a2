import { type Example, fileOf } from '../model/example.js';
import { bodyOf, type Declaration, type ObjectType, type Type } from '../model/types.js';
import { bracket, literalOf, quote } from './syntax.js';

/** An expression: an atom, or items in brackets, each after a label such as `"key": `. */
export type Value = string | { open: string; items: [label: string, Value][]; close: string };

type Body = Declaration['body'];

const MOST_STEPS = 2000;

/** An example as a value of a type. Where it does not fit, some other value that does, if any. */
export function sampleValueOf(root: Type, given: Example): Value | undefined {
  let steps = 0;

  /** With `mends`, what does not fit is replaced. `parents` are the types that are being made up. */
  function fit(type: Type, example: unknown, mends: boolean, parents: Body[]): Value | undefined {
    if (example === null && type.kind === 'nullable') return 'None';
    const body = bodyOf(type);
    if (++steps > MOST_STEPS || (example === undefined && parents.includes(body))) return undefined;
    const inside = example === undefined ? [...parents, body] : parents;
    const member = (of: Type, value: unknown): Value | undefined => fit(of, value, mends, inside);
    const list = Array.isArray(example) ? example : mends ? [] : undefined;
    const members = isObject(example) ? example : mends ? {} : undefined;

    switch (body.kind) {
      case 'nullable':
        if (example === null) return 'None';
        return member(body.type, example) ?? (mends ? 'None' : undefined);
      case 'union': {
        const asItIs = (option: Type): Value | undefined => fit(option, example, false, inside);
        const mended = (option: Type): Value | undefined => member(option, example);
        return first(body.options, asItIs) ?? (mends ? first(body.options, mended) : undefined);
      }
      case 'list': {
        const items = list?.map((item) => member(body.item, item));
        return listOf('[', mends ? items?.filter(Boolean) : items, ']');
      }
      case 'tuple': {
        const length = Math.max(body.required, Math.min(list?.length ?? 0, body.items.length));
        const items = body.items.slice(0, length).map((item, at) => member(item, list?.[at]));
        return list && listOf('(', items, ')');
      }
      case 'record': {
        const entries = Object.entries(members ?? {}).map(
          ([key, value]) => [key, member(body.value, value)] as const,
        );
        return members && dictOf(mends ? entries.filter(([, value]) => value) : entries);
      }
      case 'object':
        return members && objectOf(body, members, member);
      default:
        return scalarOf(body, example) ?? (mends ? scalarOf(body, placeholderOf(body)) : undefined);
    }
  }

  return fit(root, given, true, []);
}

/** The lines of a value after a label, given the columns that stand beside it. */
export function linesOf(label: string, value: Value, margin: number): string[] {
  if (typeof value === 'string') return [label + value];
  const items = value.items.map(([key, item]) => linesOf(key, item, margin + 4).join('\n'));
  const lines = bracket(label + value.open, items, value.close, margin);
  const isLoneTuple = value.open === '(' && items.length === 1 && lines.length === 1;
  return isLoneTuple ? [`${label}(${items[0]},)`] : lines;
}

function objectOf(
  { properties }: ObjectType,
  members: Record<string, unknown>,
  member: (type: Type, value: unknown) => Value | undefined,
): Value | undefined {
  const has = (name: string): boolean => Object.hasOwn(members, name);
  const entries = properties
    .filter(({ name, isRequired }) => isRequired || has(name))
    .map(({ name, type }) => [name, member(type, has(name) ? members[name] : undefined)] as const);
  return dictOf(entries);
}

function scalarOf(body: Body, example: unknown): Value | undefined {
  const literalIf = (fits: boolean): string | undefined =>
    fits ? literalOf(example as string) : undefined;
  switch (body.kind) {
    case 'anything':
      return example === undefined ? undefined : anyValueOf(example);
    case 'file':
      return typeof example === 'symbol' ? fileValueOf(example) : undefined;
    case 'enum':
      return literalIf(body.values.includes(example as string));
    case 'integer':
      return literalIf(Number.isSafeInteger(example));
    case 'number':
      return literalIf(Number.isFinite(example));
    case 'date':
      return literalIf(typeof example === 'string');
    case 'null':
      return literalIf(example === null);
    default:
      return literalIf(typeof example === body.kind);
  }
}

function placeholderOf(body: Body): Example | undefined {
  if (body.kind === 'enum') return body.values[0];
  const placeholders: Record<string, Example> = {
    ...{ anything: null, null: null, boolean: true, integer: 1, number: 1, string: 'string' },
    date: '2000-01-01T00:00:00Z',
    file: Symbol(),
  };
  return placeholders[body.kind];
}

function anyValueOf(example: unknown): Value | undefined {
  if (Array.isArray(example)) return listOf('[', example.map(anyValueOf), ']');
  if (isObject(example))
    return dictOf(Object.entries(example).map(([key, value]) => [key, anyValueOf(value)]));
  return typeof example === 'symbol'
    ? fileValueOf(example)
    : literalOf((example ?? null) as string);
}

function fileValueOf(example: symbol): Value {
  const { name, type } = fileOf(example);
  return `(${quote(name)}, b"Hello", ${quote(type)})`;
}

function listOf(
  open: string,
  items: (Value | undefined)[] | undefined,
  close: string,
): Value | undefined {
  if (!items || items.includes(undefined)) return undefined;
  return { open, items: items.map((item) => ['', item as Value]), close };
}

function dictOf(entries: (readonly [string, Value | undefined])[]): Value | undefined {
  if (entries.some(([, value]) => value === undefined)) return undefined;
  const items = entries.map(([key, value]): [string, Value] => [`${quote(key)}: `, value as Value]);
  return { open: '{', items, close: '}' };
}

function first(options: Type[], make: (option: Type) => Value | undefined): Value | undefined {
  for (const option of options) {
    const value = make(option);
    if (value) return value;
  }
  return undefined;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
