import type { Declaration, Type } from '../model/types.js';
import type { Layout } from './layout.js';

/** Where a type is written. */
export interface Site {
  /** What leads to the module of the declarations, such as `types::`. */
  types: string;
  /** What leads to `File` and `Never`. */
  root: string;
  /** The declaration that holds the value within its own, and may need a box for that. */
  owner?: { declaration: Declaration; layout: Layout };
}

const PLAIN = {
  anything: 'serde_json::Value',
  null: '()',
  boolean: 'bool',
  string: 'String',
  date: 'String',
  number: 'f64',
};

/** A type as Rust spells it. */
export function typeText(type: Type, site: Site): string {
  const onHeap = { ...site, owner: undefined };
  switch (type.kind) {
    case 'file':
      return `${site.root}File`;
    case 'never':
      return `${site.root}Never`;
    case 'integer':
      return integerOf(type).name;
    case 'list':
      return `Vec<${typeText(type.item, onHeap)}>`;
    case 'record':
      return `${site.types}IndexMap<String, ${typeText(type.value, onHeap)}>`;
    case 'nullable':
      return `Option<${typeText(type.type, site)}>`;
    case 'reference': {
      const name = site.types + type.declaration.name;
      const isBoxed = site.owner?.layout.isBoxed(site.owner.declaration, type.declaration);
      return isBoxed ? `Box<${name}>` : name;
    }
    default:
      return PLAIN[type.kind];
  }
}

/** The narrowest integer that holds some bounds. It holds from `least` to just below `limit`. */
export function integerOf({
  minimum = -Infinity,
  maximum = Infinity,
}: Type & { kind: 'integer' }): {
  name: string;
  least: number;
  limit: number;
} {
  const sized = [8, 16, 32, 64].map((bits) =>
    minimum >= 0
      ? { name: `u${bits}`, least: 0, limit: 2 ** bits }
      : { name: `i${bits}`, least: -(2 ** (bits - 1)), limit: 2 ** (bits - 1) },
  );
  const fitting = sized.find(({ least, limit }) => minimum >= least && maximum < limit);
  return fitting ?? (sized.at(-1) as (typeof sized)[number]);
}
