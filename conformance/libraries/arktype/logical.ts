import type { type as ark } from 'arktype';
import type { Logical } from '../../src/index.js';

/** The type of a logical schema, made by one copy of ArkType. */
export function fromLogical(logical: Logical, type: typeof ark): ark.Any {
  switch (logical.type) {
    case 'string': {
      const long = type.string.atLeastLength(logical.minLength ?? 0);
      return logical.maxLength === undefined ? long : long.atMostLength(logical.maxLength);
    }
    case 'number':
    case 'integer':
      return (logical.type === 'number' ? type.number : type('number.integer & number.safe'))
        .atLeast(logical.minimum ?? -Infinity)
        .atMost(logical.maximum ?? Infinity);
    case 'enum':
      return type.enumerated(...logical.values);
    case 'array':
      return fromLogical(logical.items, type).array();
    case 'object': {
      const entries = Object.entries(logical.properties).map(([key, property]) => {
        const member = fromLogical(property.schema, type);
        return [
          property.isOptional ? `${key}?` : key,
          property.isNullable ? member.or('null') : member,
        ];
      });
      return type.raw({ '+': 'delete', ...Object.fromEntries(entries) });
    }
    default:
      return type.raw({ boolean: 'boolean', date: 'Date', file: 'File' }[logical.type]);
  }
}
