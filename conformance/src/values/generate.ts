import type { JSONSchema, Subschema } from '@samewise/schema';
import { type Form, normalize } from '@samewise/schema/internal';
import { KEYS, KINDS, NUMBERS } from './awkward.js';
import type { Dice } from './dice.js';
import { generateText } from './text.js';

/** From here down, nothing optional is made, so that recursion ends. */
const SHALLOW = 4;
/** A schema may require itself. Past these bounds, the value is given up. */
const DEEPEST = 12;
const MOST_NODES = 5000;
const LONGEST_LIST = 200;

/** Clears the keywords of a node that a choice has dealt with. */
const SPELLED_OUT: JSONSchema = Object.fromEntries(
  ['$ref', 'allOf', 'anyOf', 'oneOf', 'x-reads', 'x-after'].map((keyword) => [keyword, undefined]),
);

/** A value that a draft 2020-12 schema is likely to accept, often at one of its bounds. */
export function generate(document: JSONSchema, dice: Dice): unknown {
  let budget = MOST_NODES;

  const formOf = (schema: Subschema): Form => normalize(schema, { document });

  /** One way to satisfy a form. */
  function choose(form: Form): Form['alternatives'][number] | undefined {
    if (form.alternatives.length === 0) return undefined;
    const chosen = dice.pick(form.alternatives);
    // What text is read as, or what a step leads to, is mostly a fair input as well.
    const hints = chosen.nodes
      .map((node) => node['x-reads'] ?? node['x-after']?.schema)
      .filter((hint) => typeof hint === 'object');
    if (hints.length === 0 || dice.roll(0, 3) === 0) return chosen;
    const own = chosen.nodes.map((node) => ({ ...node, ...SPELLED_OUT }));
    return choose(formOf({ allOf: [...own, ...hints] })) ?? chosen;
  }

  function make(given: Form, depth: number): unknown {
    if (depth > DEEPEST) budget = 0;
    budget -= 1;
    if (budget < 0) return null;
    const form = choose(given);
    if (!form) return null;
    const { keywords, values } = form;
    if (values?.length) return dice.pick(values);
    const examples = [keywords.default, ...[keywords.examples].flat()].filter(
      (each) => each !== undefined,
    );
    if (examples.length > 0 && dice.roll(0, 3) === 0) return dice.pick(examples);
    switch (form.kind) {
      case undefined:
        return keywords.properties ? makeObject(form.as('object'), depth + 1) : dice.pick(KINDS);
      case 'object':
        return makeObject(form, depth + 1);
      case 'array':
        return makeList(form, depth + 1);
      case 'number':
        return form.isInteger ? Math.round(makeNumber(keywords, dice)) : makeNumber(keywords, dice);
      case 'boolean':
        return dice.pick([true, false]);
      case 'null':
        return null;
      case 'file':
        return makeFile(keywords, dice);
      default:
        return generateText(keywords, dice);
    }
  }

  function makeList(list: Form & { kind: 'array' }, depth: number): unknown[] {
    const { minItems = 0, maxItems = Infinity, items, contains } = list.keywords;
    const room = items === false ? 0 : 2;
    const most = Math.min(maxItems, Math.max(minItems, list.positions) + room);
    const length = depth > SHALLOW ? minItems : dice.roll(minItems, Math.max(minItems, most));
    let first = list.at(0);
    if (contains) first = formOf({ allOf: [first.schema, contains as Subschema] });
    return Array.from({ length: Math.min(length, LONGEST_LIST) }, (_, index) =>
      make(index === 0 ? first : list.at(index), depth),
    );
  }

  function makeObject(object: Form & { kind: 'object' }, depth: number): object {
    const { properties, required, patterns, rest = formOf(true) } = object;
    const wants = (): boolean => depth <= SHALLOW && dice.roll(0, 2) > 0;
    const members = new Map([...properties].filter(([key]) => required.has(key) || wants()));
    for (const key of required) if (!members.has(key)) members.set(key, rest);
    for (const [pattern, form] of patterns) {
      if (wants()) members.set(generateText({ pattern }, dice), form);
    }
    const { propertyNames, additionalProperties } = object.keywords;
    const mostOthers = typeof additionalProperties === 'object' ? 2 : 0;
    for (let count = 0; count < mostOthers && wants(); count++) {
      const key = String(propertyNames ? make(formOf(propertyNames), depth) : dice.pick(KEYS));
      if (!members.has(key)) members.set(key, rest);
    }
    members.delete('__proto__');
    return Object.fromEntries([...members].map(([key, form]) => [key, make(form, depth)]));
  }

  const value = make(formOf(document), 0);
  return budget < 0 ? null : value;
}

function makeNumber(node: JSONSchema, dice: Dice): number {
  const step = node.multipleOf ?? dice.pick([1, 1, 0.5, 0.01]);
  const offset = step * dice.pick([0, 1, dice.roll(2, 9), dice.roll(10, 2000)]);
  const near = [
    [node.minimum, offset],
    [node.exclusiveMinimum, offset],
    [node.maximum, -offset],
    [node.exclusiveMaximum, -offset],
  ].flatMap(([bound, away]) => (typeof bound === 'number' ? [bound + Number(away)] : []));
  return dice.pick([...near, ...near, Number(offset.toPrecision(12)), dice.pick(NUMBERS)]);
}

function makeFile({ 'x-checks': checks = [] }: JSONSchema, dice: Dice): File {
  const types = checks.flatMap(({ types }) => (Array.isArray(types) ? types : []));
  const sizes = checks.flatMap(({ min, max }) => [min, max]).map(Number);
  const size = dice.pick([1, ...sizes.filter((bytes) => bytes >= 0 && bytes <= 2 ** 20)]);
  return new File([new Uint8Array(size)], 'a.txt', { type: dice.pick([...types, 'text/plain']) });
}
