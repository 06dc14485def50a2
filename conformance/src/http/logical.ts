import fc, { type Arbitrary } from 'fast-check';
import type { Logical, LogicalObject } from '../subject.js';
import type { Dice } from '../values/dice.js';

type Single = Exclude<Logical, { type: 'array' }>;

/** Random logical schemas, nested up to `depth` objects deep. */
export function logicalObjects(depth: number): Arbitrary<LogicalObject> {
  const single: Arbitrary<Single> =
    depth > 1 ? fc.oneof({ arbitrary: SCALARS, weight: 4 }, logicalObjects(depth - 1)) : SCALARS;
  const list = fc.record({ type: fc.constant('array'), items: single });
  const flag = fc.constantFrom(false, false, true);
  const field = fc.record({
    schema: fc.oneof({ arbitrary: single, weight: 3 }, list),
    isOptional: flag,
    isNullable: flag,
  });
  const keys = fc.constantFrom('a', 'b', 'id', 'name', 'tags');
  const properties = fc.dictionary(keys, field, { minKeys: 1, maxKeys: 4, noNullPrototype: true });
  return fc.record({ type: fc.constant('object'), properties });
}

const SCALARS: Arbitrary<Single> = fc.oneof(
  fc.record(
    { type: fc.constant('string'), minLength: fc.nat(2), maxLength: fc.constantFrom(3, 5) },
    { requiredKeys: ['type'] },
  ),
  fc.record(
    {
      type: fc.constantFrom('number', 'integer'),
      minimum: fc.constantFrom(-1, 0, 1),
      maximum: fc.constantFrom(2, 1000),
    },
    { requiredKeys: ['type'] },
  ),
  fc.record({ type: fc.constantFrom('boolean', 'boolean', 'date', 'date', 'file') }),
  fc.constantFrom<Single>(
    { type: 'enum', values: ['red', 'green'] },
    { type: 'enum', values: ['1', 'true'] },
  ),
);

/**
 * Good values, in JSON and as people spell them in text. Libraries differ by design on astral text
 * and on a list in place of an object, so neither is made.
 */
const VALUES = {
  string: ['abc', 'a b', '007', 'é&=', '', 'true', 'abcdef'],
  number: [1, 2, 1.5, 0, -1.5, '1e3', ' 2 '],
  integer: [1, 2, 0, -1, 1001, '1.0'],
  boolean: [true, false, true, false, 'on', 'No', 1],
  date: ['2024-02-29T12:24:59.000Z', '2024-02-29', '2024-02-29T12:24+01:00', '2023-02-29'],
};
const STRAYS = [undefined, null, '', 'x', '0x10', 1.5, true, { a: 'x' }];

/** A value for a logical schema, now and then with a stray in some place. */
export function logicalValue(logical: Logical, dice: Dice, depth = 0): unknown {
  if (depth > 0 && dice.roll(0, 11) === 0) {
    return dice.pick(logical.type === 'object' ? STRAYS : [...STRAYS, ['x', 'y']]);
  }
  switch (logical.type) {
    case 'enum':
      return dice.pick(logical.values);
    case 'file':
      return new File([dice.pick(['', 'abc'])], 'é.txt', { type: 'text/plain' });
    case 'array':
      return Array.from({ length: dice.roll(0, 2) }, () => {
        return logicalValue(logical.items, dice, depth + 1) ?? null;
      });
    case 'object': {
      const members = Object.entries(logical.properties).map(([key, field]) => {
        if (field.isOptional && dice.roll(0, 2) === 0) return [key, undefined];
        if (field.isNullable && dice.roll(0, 2) === 0) return [key, null];
        return [key, logicalValue(field.schema, dice, depth + 1)];
      });
      return Object.fromEntries(dice.roll(0, 3) > 0 ? members : [...members, ['extra', 'x']]);
    }
    default: {
      const values: unknown[] = VALUES[logical.type];
      return dice.pick(dice.roll(0, 2) > 0 ? values.slice(0, 2) : values);
    }
  }
}

/** Logical schemas with one field fewer somewhere, or with one flag fewer. */
export function* smallerObjects({ type, properties }: LogicalObject): Generator<LogicalObject> {
  for (const [key, field] of Object.entries(properties)) {
    const { [key]: _dropped, ...others } = properties;
    if (Object.keys(others).length > 0) yield { type, properties: others };
    const { schema, isOptional, isNullable } = field;
    const inner = schema.type === 'array' ? schema.items : schema;
    const schemas = (inner.type === 'object' ? [...smallerObjects(inner)] : []).map(
      (items): Logical => (schema.type === 'array' ? { type: 'array', items } : items),
    );
    const fields = schemas.map((smaller) => ({ ...field, schema: smaller }));
    if (isOptional) fields.push({ schema, isNullable });
    if (isNullable) fields.push({ schema, isOptional });
    for (const smaller of fields) yield { type, properties: { ...properties, [key]: smaller } };
  }
}
