import {
  chooseObject,
  isPlainObject,
  type JSONSchema,
  type Shape,
  shapeOf,
} from '@samewise/core/internal';

/**
 * In strict mode a model must send every key, and so sends `null` for one that it would leave out.
 * This leaves those out again. A `null` that the schema itself takes stays.
 */
export function createNullRemover(schema: JSONSchema): (input: unknown) => unknown {
  const shape = shapeOf(schema);
  return (input) => removeNulls(input, shape);
}

function removeNulls(value: unknown, shape: Shape): unknown {
  if (Array.isArray(value)) {
    return value.map((item, index) => removeNulls(item, shape.prefix[index] ?? shape.items));
  }
  if (!isPlainObject(value)) return value;
  const object = chooseObject(shape, new Map(Object.entries(value)), fits);
  if (!object) return value;
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, member]) => {
      const declared = object.properties.get(key);
      if (!declared) return [[key, member]];
      const isFiller = member === null && !declared.takes.null && !object.required.has(key);
      return isFiller ? [] : [[key, removeNulls(member, declared)]];
    }),
  );
}

function fits({ literals, takes }: Shape, value: unknown): boolean {
  if (value === null) return true;
  if (literals) return literals.includes(value);
  return takes[Array.isArray(value) ? 'array' : (typeof value as keyof Shape['takes'])];
}
