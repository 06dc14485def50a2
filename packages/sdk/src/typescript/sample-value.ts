import type { Form } from '@samewise/schema/internal';
import { fileOf } from '../model/example.js';
import { bodyOf, type Declaration, type ObjectType, type Type } from '../model/types.js';
import { Code, keyOf, literalOf, quote } from './text.js';

type Body = Declaration['body'];

/** A place in a value. */
interface Place {
  /** What the server's own schema may take there. The typed client wants its dates and bigints. */
  forms: Form[];
  /** Whether a value that does not fit gives way to one that does. */
  mayReplace: boolean;
  /** The types around it whose values are made up, so that recursion ends. */
  madeUp: Body[];
}

const DATE = '2000-01-01T00:00:00Z';
const MOST_STEPS = 20_000;

/** An example as code that has a type. What does not fit the type is replaced or left out. */
export function codeOf(example: unknown, root: Type, form: Form): string {
  let steps = 0;

  /** It gives nothing where the value does not fit, and cannot be replaced. */
  function write(value: unknown, type: Type, place: Place): string | undefined {
    const body = bodyOf(type);
    if (++steps > MOST_STEPS || place.madeUp.includes(body)) return undefined;
    const inside = value === undefined ? { ...place, madeUp: [...place.madeUp, body] } : place;
    const code = writeAs(value, body, inside);
    const isMisfit = code === undefined && value !== undefined && place.mayReplace;
    return isMisfit ? write(undefined, type, place) : code;
  }

  function writeAs(given: unknown, body: Body, place: Place): string | undefined {
    if (given === undefined && !place.mayReplace) return undefined;
    const value = given === undefined ? blankOf(body) : given;
    switch (body.kind) {
      case 'nullable':
        return given === null
          ? 'null'
          : (write(given, body.type, place) ?? (place.mayReplace ? 'null' : undefined));
      case 'union':
        return (
          writeAny(given, body.options, { ...place, mayReplace: false }) ??
          (place.mayReplace ? writeAny(given, body.options, place) : undefined)
        );
      case 'list':
        return writeList(value, { items: [], required: 0, rest: body.item }, place);
      case 'tuple':
        return writeList(value, body, place);
      case 'record':
        return writeObject(value, { properties: [], rest: body.value }, place);
      case 'object':
        return writeObject(value, body, place);
      default:
        return scalarOf(value, body, place.forms);
    }
  }

  function writeAny(value: unknown, options: Type[], place: Place): string | undefined {
    for (const option of options) {
      const code = write(value, option, place);
      if (code !== undefined) return code;
    }
    return undefined;
  }

  function writeList(
    value: unknown,
    { items, required, rest }: { items: Type[]; required: number; rest?: Type },
    place: Place,
  ): string | undefined {
    if (!Array.isArray(value)) return undefined;
    const codes = Array.from({ length: Math.max(value.length, required) }, (_, index) => {
      const type = items[index] ?? rest;
      return type && write(value[index], type, placeAt(place, index));
    });
    return codes.includes(undefined) ? undefined : `[${codes.join(', ')}]`;
  }

  function writeObject(
    value: unknown,
    { properties, rest }: Omit<ObjectType, 'kind'>,
    place: Place,
  ): string | undefined {
    if (typeof value !== 'object' || value === null || Array.isArray(value)) return undefined;
    const given = new Map(Object.entries(value));
    const required = properties.filter(({ isRequired }) => isRequired).map(({ name }) => name);
    const entries: string[] = [];
    for (const key of new Set([...given.keys(), ...required])) {
      const type = properties.find(({ name }) => name === key)?.type ?? rest;
      const code = type && write(given.get(key), type, placeAt(place, key));
      if (code !== undefined) entries.push(`${keyOf(key)}: ${code}`);
      else if (required.includes(key) || !place.mayReplace) return undefined;
    }
    return entries.length > 0 ? `{ ${entries.join(', ')} }` : '{}';
  }

  const code = write(example, root, { forms: form.alternatives, mayReplace: true, madeUp: [] });
  // The type has no value at all.
  return code ?? 'undefined as never';
}

function placeAt(place: Place, key: string | number): Place {
  const forms = place.forms.flatMap((form) => {
    if (typeof key === 'number') return form.kind === 'array' ? form.at(key).alternatives : [];
    return form.members.find(({ name }) => name === key)?.form.alternatives ?? [];
  });
  return { ...place, forms: [...new Set(forms)] };
}

/** What to begin with where there is no example. */
function blankOf(body: Body): unknown {
  if (body.kind === 'enum') return body.values[0];
  if (body.kind === 'string') return body.isBigInt ? '1' : 'string';
  const blanks: Partial<Record<Body['kind'], unknown>> = {
    ...{ boolean: true, integer: 1, number: 1, date: DATE, file: Symbol() },
    ...{ list: [], tuple: [], record: {}, object: {} },
  };
  return blanks[body.kind] ?? null;
}

function scalarOf(value: unknown, body: Body, forms: Form[]): string | undefined {
  const wants = (native: string): boolean => forms.some(({ kind }) => kind === native);
  const given = (fits: boolean): string | undefined => (fits ? anyValueOf(value) : undefined);
  switch (body.kind) {
    case 'date':
      if (typeof value !== 'string') return undefined;
      return wants('date') ? `new Date(${quote(value)})` : quote(value);
    case 'string': {
      const isBigInt = body.isBigInt && wants('bigint') && /^-?\d+$/.test(String(value));
      return isBigInt ? `${BigInt(String(value))}n` : given(typeof value === 'string');
    }
    case 'integer':
    case 'number':
      return given(typeof value === 'number');
    case 'boolean':
      return given(typeof value === 'boolean');
    case 'null':
      return given(value === null);
    case 'file':
      return given(typeof value === 'symbol');
    case 'enum':
      return given(body.values.includes(value as string));
    default:
      return given(body.kind === 'anything');
  }
}

function anyValueOf(value: unknown): string {
  return literalOf(withFiles(value), Infinity);
}

function withFiles(value: unknown): unknown {
  if (typeof value === 'symbol') {
    const { name, type } = fileOf(value);
    return new Code(`new File(["Hello"], ${quote(name)}, { type: ${quote(type)} })`);
  }
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(withFiles);
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, withFiles(member)]));
}
