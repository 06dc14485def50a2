import type { JSONSchema, Subschema } from '@samewise/schema';
import { alternativesOf, kindsOf } from '@samewise/schema/internal';

/** One property of an object schema, whatever references, unions and intersections lie around it. */
export interface Member {
  name: string;
  schema: Subschema;
  isRequired: boolean;
}

export function membersOf(schema: JSONSchema, document: JSONSchema): Member[] {
  const options = alternativesOf([schema], document).filter((nodes) =>
    kindsOf(nodes)?.includes('object'),
  );
  const names = new Set(options.flat().flatMap(({ properties = {} }) => Object.keys(properties)));
  return [...names].map((name) => {
    const declared = options.map((nodes) =>
      nodes.flatMap(({ properties = {} }) =>
        Object.hasOwn(properties, name) ? [properties[name] as Subschema] : [],
      ),
    );
    return {
      name,
      schema: combine(
        'anyOf',
        declared.filter((all) => all.length > 0).map((all) => combine('allOf', all)),
      ),
      isRequired: options.every((nodes) => nodes.some(({ required }) => required?.includes(name))),
    };
  });
}

function combine(keyword: 'allOf' | 'anyOf', schemas: Subschema[]): Subschema {
  const distinct = [...new Map(schemas.map((schema) => [JSON.stringify(schema), schema])).values()];
  return distinct.length === 1 ? (distinct[0] as Subschema) : { [keyword]: distinct };
}
