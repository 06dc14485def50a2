import { constrain } from '../model/constrain.js';
import type { JSONSchema, Subschema } from '../model/json-schema.js';
import type { Target } from '../model/options.js';
import { addLoss } from '../model/tags.js';
import { isNode, mapChildren, omit, someNode } from '../model/walk.js';
import { OPENAPI_30_REWRITES } from './openapi-30.js';

type Resolve = (ref: string) => Subschema | undefined;

/** Rewrites the keywords of one node, whose children are lowered already. */
type Rewrite = (node: JSONSchema) => JSONSchema;

interface Lowering {
  /** Keywords that the target cannot express. */
  lacks: string[];
  rewrites: Rewrite[];
}

const NEWER_THAN_DRAFT_07 = [
  'unevaluatedProperties',
  'unevaluatedItems',
  'minContains',
  'maxContains',
];

const LOWERINGS: Record<Exclude<Target, 'draft-2020-12'>, Lowering> = {
  'draft-07': {
    lacks: NEWER_THAN_DRAFT_07,
    rewrites: [tupleAsItems, dependenciesAsOne, refAlone],
  },
  'openapi-3.0': {
    lacks: [...NEWER_THAN_DRAFT_07, 'prefixItems', 'patternProperties', 'propertyNames'],
    rewrites: [...OPENAPI_30_REWRITES, refAlone],
  },
};

/** Rewrites draft 2020-12 for an older target. What that cannot say is loosened, with a loss. */
export function lower(schema: JSONSchema, target: Target, resolve: Resolve): JSONSchema {
  if (target === 'draft-2020-12') return schema;
  const { lacks, rewrites } = LOWERINGS[target];
  const lost = (node: JSONSchema): string[] => lacks.filter((keyword) => binds(node, keyword));
  const loosens = (child: unknown): boolean =>
    isNode(child) && someNode(child, (node) => lost(node).length > 0, resolve);

  function visit(original: JSONSchema): JSONSchema {
    // A looser schema under these keywords would refuse more, so they have to go as well.
    const inverted = ['not', 'if', 'oneOf'].filter((key) => [original[key]].flat().some(loosens));
    let node = original;
    for (const keyword of [...lost(original), ...inverted]) {
      node = addLoss(loosen(node, keyword), keyword, `${target} cannot express this ${keyword}.`);
    }
    const lowered = mapChildren(omit(node, lacks), visit);
    return rewrites.reduce((current, rewrite) => rewrite(current), lowered);
  }
  return visit(schema);
}

/** Whether a node has a keyword that can refuse a value. */
function binds(node: JSONSchema, keyword: string): boolean {
  const value = node[keyword];
  if (keyword === 'propertyNames' && isNode(value)) {
    return Object.keys(omit(value, ['type'])).length > 0;
  }
  return value !== undefined && value !== true;
}

/** Copies a node without a keyword, so that it accepts all that it did. */
function loosen(node: JSONSchema, keyword: string): JSONSchema {
  const rest = omit(node, [keyword]);
  switch (keyword) {
    case 'oneOf':
      return constrain(rest, { anyOf: node.oneOf });
    case 'if':
      return omit(rest, ['then', 'else']);
    case 'minContains':
      return node.minContains === 0 ? omit(rest, ['contains']) : rest;
    case 'patternProperties': {
      const schemas = [...Object.values(node.patternProperties ?? {}), node.additionalProperties];
      return { ...rest, additionalProperties: eitherOf(schemas) };
    }
    case 'prefixItems': {
      const { prefixItems = [], items, maxItems = Infinity } = node;
      const isClosed = items === false || maxItems <= prefixItems.length;
      rest.items = eitherOf([...prefixItems, isClosed ? false : (items as Subschema | undefined)]);
      return isClosed ? constrain(rest, { maxItems: prefixItems.length }) : rest;
    }
    default:
      return rest;
  }
}

/** The union of some schemas, where a missing one accepts anything. */
function eitherOf(schemas: (Subschema | undefined)[]): Subschema {
  if (schemas.some((schema) => schema === undefined || schema === true)) return true;
  const distinct = new Map(schemas.filter(isNode).map((node) => [JSON.stringify(node), node]));
  const anyOf = [...distinct.values()];
  return anyOf.length > 1 ? { anyOf } : (anyOf[0] ?? false);
}

function tupleAsItems({ prefixItems, ...node }: JSONSchema): JSONSchema {
  if (!prefixItems?.length) return node;
  if (node.items !== undefined) node.additionalItems = node.items;
  return { ...node, items: prefixItems };
}

function dependenciesAsOne({
  dependentRequired,
  dependentSchemas,
  ...node
}: JSONSchema): JSONSchema {
  for (const dependencies of [dependentRequired, dependentSchemas]) {
    constrain(node, { dependencies });
  }
  return node;
}

/** The older targets ignore all that stands beside a reference. */
function refAlone(node: JSONSchema): JSONSchema {
  const { $ref, allOf = [], ...rest } = node;
  if ($ref === undefined || Object.keys(node).length === 1) return node;
  return { allOf: [{ $ref }, ...allOf], ...rest };
}
