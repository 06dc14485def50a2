import { isNode, type JSONSchema, resolveRef, type Subschema } from '@samewise/core/internal';
import { KEYS, KINDS, NUMBERS } from './awkward.js';
import type { Dice } from './dice.js';
import { generateText } from './text.js';

/** From here down, nothing optional is made, so that recursion ends. */
const SHALLOW = 4;
/** A schema may require itself. Past these bounds, the value is given up. */
const DEEPEST = 12;
const MOST_NODES = 5000;
const LONGEST_LIST = 200;

/** A value that a draft 2020-12 schema is likely to accept, often at one of its bounds. */
export function generate(document: JSONSchema, dice: Dice): unknown {
  let budget = MOST_NODES;

  /** One way through the references, unions and intersections of some schemas that all apply. */
  function choose(schemas: unknown[], open: JSONSchema[] = []): JSONSchema[] {
    return schemas.filter(isNode).flatMap((node) => {
      if (open.includes(node)) return [];
      const inner = [
        node.$ref && resolveRef(document, node.$ref),
        ...(node.allOf ?? []),
        ...[node.anyOf, node.oneOf].map((options) => options && dice.pick(options)),
        // What a step leads to is mostly a fair input as well.
        dice.roll(0, 3) > 0 && (node['x-reads'] ?? node['x-after']?.schema),
      ];
      return [node, ...choose(inner, [...open, node])];
    });
  }

  function make(schemas: unknown[], depth: number): unknown {
    budget = depth > DEEPEST ? -1 : budget - 1;
    if (budget < 0) return null;
    const nodes = choose(schemas);
    const all: JSONSchema = Object.assign({}, ...nodes.toReversed());
    if ('const' in all) return all.const;
    if (all.enum?.length) return dice.pick(all.enum);
    const examples = [all.default ?? [], all.examples ?? []].flat();
    if (examples.length > 0 && dice.roll(0, 3) === 0) return dice.pick(examples);
    if (all['x-native'] === 'file') return makeFile(all, dice);
    switch (dice.pick([all.type ?? (all.properties ? 'object' : [])].flat())) {
      case 'string':
        return generateText(all, dice);
      case 'number':
        return makeNumber(all, dice);
      case 'integer':
        return Math.round(makeNumber(all, dice));
      case 'boolean':
        return dice.pick([true, false]);
      case 'null':
        return null;
      case 'array':
        return makeList(nodes, all, depth + 1);
      case 'object':
        return makeObject(nodes, all, depth + 1);
      default:
        return dice.pick(KINDS);
    }
  }

  function makeList(nodes: JSONSchema[], all: JSONSchema, depth: number): unknown[] {
    const { minItems = 0, maxItems = Infinity, prefixItems = [] } = all;
    const room = all.items === false ? 0 : 2;
    const most = Math.min(maxItems, Math.max(minItems, prefixItems.length) + room);
    const length = depth > SHALLOW ? minItems : dice.roll(minItems, Math.max(minItems, most));
    return Array.from({ length: Math.min(length, LONGEST_LIST) }, (_, index) => {
      const schemas = nodes.map((node) => node.prefixItems?.[index] ?? node.items);
      return make(index === 0 ? [...schemas, all.contains] : schemas, depth);
    });
  }

  function makeObject(nodes: JSONSchema[], all: JSONSchema, depth: number): object {
    const members = new Map<string, Subschema[]>();
    const required = nodes.flatMap((node) => node.required ?? []);
    const wants = (): boolean => depth <= SHALLOW && dice.roll(0, 2) > 0;
    const rest = all.additionalProperties ?? true;
    for (const [key, schema] of nodes.flatMap((node) => Object.entries(node.properties ?? {}))) {
      if (members.has(key)) members.get(key)?.push(schema);
      else if (required.includes(key) || wants()) members.set(key, [schema]);
    }
    for (const key of required) if (!members.has(key)) members.set(key, [rest]);
    for (const [pattern, schema] of Object.entries(all.patternProperties ?? {})) {
      if (wants()) members.set(generateText({ pattern }, dice), [schema]);
    }
    for (let count = isNode(rest) ? 2 : 0; count > 0 && wants(); count--) {
      const key = all.propertyNames ? make([all.propertyNames], depth) : dice.pick(KEYS);
      if (!members.has(String(key))) members.set(String(key), [rest]);
    }
    members.delete('__proto__');
    return Object.fromEntries([...members].map(([key, schemas]) => [key, make(schemas, depth)]));
  }

  const value = make([document], 0);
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
