import { Unreadable } from '../errors/invalid.js';
import type { PathIssue } from '../errors/issue.js';
import type { Expected, ExpectedObject } from './expected.js';
import { chooseObject, takesScalar } from './expected-traits.js';
import { readWholeList } from './field-json.js';
import { addIssue, type Reading } from './field-reading.js';
import { Field, type FieldTree } from './field-tree.js';
import { fitsValue, readValue } from './field-value.js';
import { EMPTY_KEY } from './fields-encode.js';
import type { FormPart } from './form-part.js';
import { BLANK } from './scalar.js';

const INDEX = /^(?:0|[1-9]\d*)$/;
const NO_MEMBERS: ReadonlyMap<string, Field> = /* @__PURE__ */ new Map();

/** Gives each field the type that the schema wants, and adds to `issues` where it cannot. */
export function decodeFields(tree: FieldTree, isForm: boolean, issues: PathIssue[]): unknown {
  const { root, expected, limits } = tree;
  const reading = { isForm, limits, issues, path: [], jsonValues: 0, isBesideText: false };
  return readObject(root.members ?? NO_MEMBERS, expected, reading);
}

function readField(field: Field, expected: Expected, reading: Reading): unknown {
  const { values, members, isList } = field;
  const { takes } = expected;
  if (members) {
    if (members.size === 1 && values.length === 0) {
      const empty = members.get(EMPTY_KEY)?.values;
      if (empty) return readEmpty(empty, reading);
    }
    const isIndexed = takes.array && [...members.keys()].every((key) => INDEX.test(key));
    // Where a list and an object may both stand, only a run from 0 is a list.
    const isRun = isIndexed && [...members.keys()].every((key) => Number(key) < members.size);
    if (takes.object ? isRun : isIndexed) return readList(field, expected, reading);
    if (values.length > 0) addIssue(reading, 'Was sent both as a value and with keys in brackets');
    const { isBesideText } = reading;
    reading.isBesideText = takes.object && expected.hasFreeText && !expected.isOpen;
    const object = readObject(members, expected, reading);
    reading.isBesideText = isBesideText;
    return object;
  }
  const last = values[values.length - 1] as string | FormPart | Field;
  if (last instanceof Field) return readList(field, expected, reading);
  if (takes.array && values.length === 1) {
    const whole = readWholeList(last, expected, isList, reading);
    if (whole !== undefined) return whole;
  }
  if (isList || (takes.array && (values.length > 1 || !standsAlone(last, expected))))
    return readList(field, expected, reading);
  // A hidden `false` stands before a checkbox, so that the form always sends the field.
  if (values.length > 1 && !(reading.isForm && takes.boolean)) {
    addIssue(reading, `Takes one value, but was sent ${values.length} times`);
  }
  return readValue(last, expected, reading);
}

/** Where a list may stand: whether one value is itself, and so not the only item. */
function standsAlone(value: string | FormPart, expected: Expected): boolean {
  if (expected.takes.file || expected.hasFreeText) return true;
  // Text that is no item either is left whole, so that the library can name every option.
  return takesScalar(expected) && (fitsValue(value, expected) || !fitsValue(value, expected.items));
}

function readEmpty([kind, ...others]: Field['values'], reading: Reading): unknown {
  if (others.length > 0 || (kind !== 'null' && kind !== 'list' && kind !== 'object')) {
    addIssue(reading, `[${EMPTY_KEY}] takes one of null, list and object`);
  }
  return kind === 'list' ? [] : kind === 'object' ? {} : null;
}

function readList(
  { values, members = NO_MEMBERS }: Field,
  expected: Expected,
  reading: Reading,
): unknown {
  const { path, limits } = reading;
  const sent: (Field['values'][number] | undefined)[] = [];
  for (const [key, member] of [...members].sort(([a], [b]) => Number(a) - Number(b))) {
    if (Number(key) >= limits.fields) {
      throw new Unreadable(`The index ${key} is not below ${limits.fields} (limits.fields)`, [
        ...path,
      ]);
    }
    // A list closes the gap that a removed row leaves. In a tuple, the position is the meaning.
    while (sent.length < Math.min(Number(key), expected.prefix.length)) sent.push(undefined);
    sent.push(member);
  }
  const list: unknown[] = [];
  for (const value of sent.concat(values)) {
    const position = expected.prefix[list.length];
    const itemShape = position ?? expected.items;
    path.push(list.length);
    const item = readItem(value, itemShape, reading);
    path.pop();
    if (item !== BLANK) list.push(item);
    else if (itemShape.takes.null) list.push(null);
    else if (position) list.push(undefined);
  }
  // A copy has no spare room, which in deep lists of one would be most of the memory.
  return list.length > 0 ? list.slice() : BLANK;
}

function readItem(
  value: Field['values'][number] | undefined,
  expected: Expected,
  reading: Reading,
): unknown {
  if (value === undefined) return BLANK;
  if (value instanceof Field) return readField(value, expected, reading);
  return readValue(value, expected, reading);
}

function readObject(
  members: ReadonlyMap<string, Field>,
  expected: Expected,
  reading: Reading,
): object {
  const object = chooseObject(expected, members, fits);
  const result: Record<string, unknown> = {};
  for (const [key, field] of members) {
    // Where no list is taken, `items` takes anything.
    const memberShape = object ? (object.properties.get(key) ?? object.rest) : expected.items;
    reading.path.push(key);
    const value = readField(field, memberShape, reading);
    reading.path.pop();
    if (value !== BLANK) result[key] = value;
    else if (memberShape.takes.null && object?.required.has(key)) result[key] = null;
  }
  if (reading.isForm && object) fillUnsent(result, object, []);
  return result;
}

/** Adds the required booleans and lists that a form leaves out, also inside required objects. */
function fillUnsent(
  result: Record<string, unknown>,
  object: ExpectedObject,
  open: ExpectedObject[],
): void {
  for (const key of object.required) {
    const expected = object.properties.get(key);
    if (!expected || expected.takes.string || Object.hasOwn(result, key)) continue;
    const [inner, other] = expected.objects;
    if (expected.takes.boolean) result[key] = false;
    else if (expected.takes.array) result[key] = [];
    else if (inner && !other && !open.includes(inner)) {
      const filled = {};
      fillUnsent(filled, inner, [...open, inner]);
      if (Object.keys(filled).length > 0) result[key] = filled;
    }
  }
}

function fits(expected: Expected, { values: [value], members }: Field): boolean {
  if (expected.takes.array) return true;
  if (members) return expected.takes.object || members.has(EMPTY_KEY);
  return value !== undefined && !(value instanceof Field) && fitsValue(value, expected);
}
