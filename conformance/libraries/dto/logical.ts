import type { Logical, LogicalObject } from '../../src/index.js';
import { define, type Schema, type Use } from './model.js';

/** States a logical schema as a class. */
export function fromLogical({ properties }: LogicalObject): Schema {
  const fields = Object.entries(properties).map(([name, { schema, isOptional, isNullable }]) => {
    const uses: Use[] =
      schema.type === 'array'
        ? [['IsArray'], ...usesOf(schema.items, true)]
        : usesOf(schema, false);
    if (isOptional && isNullable) uses.push(['IsOptional']);
    else if (isOptional)
      uses.push(['ValidateIf', (_: unknown, value: unknown) => value !== undefined]);
    else if (isNullable) uses.push(['ValidateIf', (_: unknown, value: unknown) => value !== null]);
    return [name, uses];
  });
  return { dto: define(Object.fromEntries(fields)) };
}

function usesOf(logical: Exclude<Logical, { type: 'array' }>, each: boolean): Use[] {
  const options = { each };
  const bounds = (limits: Record<string, number | undefined>): Use[] =>
    Object.entries(limits).flatMap(([name, limit]): Use[] =>
      limit === undefined ? [] : [[name, limit, options]],
    );
  switch (logical.type) {
    case 'string':
      return [
        ['IsString', options],
        ...bounds({ MinLength: logical.minLength, MaxLength: logical.maxLength }),
      ];
    case 'number':
      return [['IsNumber', {}, options], ...bounds({ Min: logical.minimum, Max: logical.maximum })];
    case 'integer':
      return [['IsInt', options], ...bounds({ Min: logical.minimum, Max: logical.maximum })];
    case 'boolean':
      return [['IsBoolean', options]];
    case 'date':
      return [['IsDate', options]];
    case 'file':
      return [['IsInstance', File, options]];
    case 'enum':
      return [['IsIn', logical.values, options]];
    case 'object': {
      const { dto } = fromLogical(logical);
      return [
        ['IsObject', options],
        ['ValidateNested', options],
        ['Type', () => dto],
      ];
    }
  }
}
