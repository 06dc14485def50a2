import type { JSONSchema, Subschema } from '../json-schema/model.js';
import { type Flow, isUnchanged, type Side } from './flow.js';
import { isNever, isOpen, never } from './nodes.js';

/** What becomes of undeclared keys or items: they are held to a flow, or refused, dropped or kept. */
export type Rest = Flow | 'refuse' | 'drop' | 'keep';

/** An object. A member whose flow is optional may be absent. */
export function object(side: Side, members: [key: string, flow: Flow][], rest: Rest): Flow {
  const required = members.filter(([, flow]) => !flow.isOptional).map(([key]) => key);
  const schema: JSONSchema = {
    type: 'object',
    properties: Object.fromEntries(members.map(([key, flow]) => [key, flow.schema])),
    ...(required.length > 0 && { required }),
    ...restAs('additionalProperties', side, rest),
  };
  const flows = members.map(([, flow]) => flow);
  const mayFill = flows.some((flow) => flow.isOptional && flow.rewrites);
  const size = mayFill ? undefined : rest === 'drop' ? { only: members.map(([key]) => key) } : {};
  return { ...container(flows, rest), schema, kind: 'object', size };
}

export function array(side: Side, item: Flow): Flow {
  const schema: JSONSchema = { type: 'array', items: asItem(side, item) };
  return { ...container([], item), schema, kind: 'array', size: {} };
}

/** A tuple. With `blamesItems`, the library reports a missing or an extra item at its own index. */
export function tuple(side: Side, items: Flow[], rest: Rest, blamesItems: boolean): Flow {
  const min = items.findLastIndex((item) => !item.isOptional) + 1;
  const others = restAs(
    'items',
    side,
    typeof rest === 'string' ? rest : { ...rest, schema: asItem(side, rest) },
  );
  const max = others.items === false ? items.length : undefined;
  const schema: JSONSchema = {
    type: 'array',
    ...(items.length > 0 && { prefixItems: items.map((item) => asItem(side, item)) }),
    ...others,
    ...(min > 0 && { minItems: min }),
    maxItems: max,
    'x-positions': blamesItems ? { min, ...(max !== undefined && { max }) } : undefined,
  };
  // A library may add the items that were left out.
  const isWhole = min === items.length;
  const { steps, rewrites, isMurky } = container(items, rest);
  const size = isWhole && rest !== 'drop' ? {} : undefined;
  return {
    schema,
    kind: 'array',
    size,
    steps: size && steps,
    rewrites: rewrites || !size,
    isMurky: isMurky || !blamesItems,
  };
}

export function union(options: Flow[], blame?: JSONSchema['x-blame']): Flow {
  const possible = options.filter(({ schema }) => !isNever(schema));
  const anyOf = possible.map(({ schema }) => schema);
  const kinds = new Set(options.map(({ kind }) => kind));
  const isAlone = anyOf.length === 1 && (options.length === 1 || !blame);
  return {
    schema:
      anyOf.length === 0
        ? never()
        : isAlone
          ? (anyOf[0] as JSONSchema)
          : { anyOf, 'x-blame': blame },
    steps: options.every(({ steps }) => steps?.length === 0) ? [] : undefined,
    kind: kinds.size === 1 ? options[0]?.kind : undefined,
    isOptional: options.some((option) => option.isOptional),
    rewrites: options.some((option) => option.rewrites),
    isMurky: options.some((option) => option.isMurky),
  };
}

/** A union that reports inside the one option that a failure does not rule out, as `keywords` do. */
export function typedUnion(options: Flow[], keywords: string[]): Flow {
  const isUnsure = options.some(
    ({ isMurky, kind }) => isMurky && !/string|number|boolean|date|bigint|file/.test(kind ?? ''),
  );
  return union(options, { typed: keywords, ...(isUnsure && { unsure: true }) });
}

export function nullable(flow: Flow): Flow {
  return union([flow, { schema: { type: 'null' }, steps: [], kind: 'null' }]);
}

function container(members: Flow[], rest: Rest): Pick<Flow, 'steps' | 'rewrites' | 'isMurky'> {
  const all = typeof rest === 'string' ? members : [...members, rest];
  return {
    steps: rest !== 'drop' && all.every(isUnchanged) ? [] : undefined,
    rewrites: all.some((flow) => flow.rewrites),
    isMurky: all.some((flow) => flow.isMurky),
  };
}

function restAs(keyword: string, side: Side, rest: Rest): Record<string, Subschema> {
  if (typeof rest !== 'string') return { [keyword]: isNever(rest.schema) ? false : rest.schema };
  const isClosed = rest === 'refuse' || (rest === 'drop' && side.typeMode === 'output');
  return isClosed ? { [keyword]: false } : {};
}

/** JSON writes an undefined item as `null`. */
function asItem(side: Side, item: Flow): JSONSchema {
  const isNull = side.typeMode === 'output' && item.isOptional && !isOpen(item.schema);
  return (isNull ? nullable(item) : item).schema;
}
