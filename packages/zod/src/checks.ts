import {
  type Bounds,
  bound,
  check,
  counted,
  exactly,
  type Flow,
  lostCheck,
  multipleOf,
  object,
  opaqueStep,
  pipe,
  sized,
  step,
  type Walker,
} from '@samewise/core/flow';
import { util } from 'zod/v4/core';
import { formatFlow } from './formats.js';
import { type Def, defOf, isConditional, type Schema, stockRule, tidierOf } from './internals.js';

interface Context {
  walker: Walker<Schema>;
  /** Of the schema and the checks before this one. */
  flow: Flow;
  rule: Schema;
  def: Def;
}

/** Gives the check's own flow, or nothing where it has no meaning on this kind of value. */
type Row = (context: Context) => Flow | false | undefined;

const range =
  (end: 'min' | 'max'): Row =>
  ({ walker, flow: { kind }, def }) => {
    const as = {
      number: Number,
      bigint: BigInt,
      date: (time: Def['value']) => new Date(Number(time)),
    };
    const limit = as[kind as keyof typeof as]?.(def.value as never);
    return (
      limit !== undefined && check(bound(walker, def.check, end, limit, def.inclusive === true))
    );
  };

const length: Row = ({ flow, def }) =>
  flow.kind === 'string' && check(counted('Length', boundsOf(def)));

const size: Row = ({ walker, flow, def }) =>
  flow.kind === 'file' && check(exactly(walker, def.check, { name: 'fileSize', ...boundsOf(def) }));

const CHECKS: Record<string, Row> = {
  greater_than: range('min'),
  less_than: range('max'),
  min_length: length,
  max_length: length,
  length_equals: length,
  min_size: size,
  max_size: size,
  size_equals: size,
  number_format: ({ rule }) => check(stockRule('number', rule)),
  string_format: ({ walker, rule }) => formatFlow(walker, rule),
  multiple_of: ({ walker, def: { value } }) =>
    check(
      typeof value === 'bigint'
        ? exactly(walker, 'multiple_of', { name: 'bigintMultipleOf', divisor: value })
        : multipleOf(walker, Number(value), 'nearMultipleOf'),
    ),
  bigint_format({ walker, def: { format } }) {
    const [min, max] = util.BIGINT_FORMAT_RANGES[format as 'int64'];
    return check(
      walker.purpose === 'document'
        ? { format }
        : exactly(walker, format, { name: 'bigintRange', min, max }),
    );
  },
  mime_type({ walker, def: { mime: types } }) {
    const isOne = walker.purpose === 'document' && types.length === 1;
    return check(
      isOne
        ? { contentMediaType: types[0] }
        : exactly(walker, 'mime_type', { name: 'fileType', types }),
    );
  },
  overwrite({ walker, def }) {
    const tidier = tidierOf(def);
    return tidier ? step(walker, tidier, 'string', { type: 'string' }) : undefined;
  },
  property: ({ walker, flow, def }) => propertiesFlow(walker, flow, { [def.property]: def.schema }),
  properties: ({ walker, flow, def }) => propertiesFlow(walker, flow, def.shape),
  custom: ({ def }) => lostCheck(def.type === 'custom' && def.abort ? 'custom' : 'refine'),
  describe: () => check({}),
  meta: () => check({}),
};

/** Adds one check to a flow. */
export function applyCheck(walker: Walker<Schema>, flow: Flow, rule: Schema): Flow {
  const def = defOf(rule);
  if (isConditional(def))
    return pipe(walker, flow, lostCheck(def.check === 'custom' ? 'refine' : def.check), def.check);
  const row = CHECKS[def.check];
  if (row === length && flow.kind === 'array')
    return sized(walker, flow, def.check, 'Items', boundsOf(def));
  const next = row?.({ walker, flow, rule, def });
  if (!next && def.check === 'overwrite') return overwritten(walker, flow);
  return pipe(
    walker,
    flow,
    next || lostCheck(def.check, 'It has no JSON Schema on this type.'),
    def.check,
  );
}

/** `overwrite` promises to keep the type. */
function overwritten(walker: Walker<Schema>, flow: Flow): Flow {
  const { type } = flow.schema;
  const change = opaqueStep(walker, 'overwrite', false);
  const schema = walker.typeMode === 'output' ? { ...change.schema, type } : change.schema;
  return pipe(
    walker,
    flow,
    { ...change, schema, kind: flow.kind, isOptional: flow.isOptional },
    'overwrite',
  );
}

/** Rules on the properties of an object. What their schemas give is not used. */
function propertiesFlow(
  walker: Walker<Schema>,
  { kind }: Flow,
  shape: Def['shape'],
): Flow | undefined {
  if (kind !== 'object') return undefined;
  if (walker.typeMode === 'output') return check({});
  const members = Object.entries(shape).map(([key, schema]): [string, Flow] => [
    key,
    walker.flowOf(schema),
  ]);
  return check(object(walker, members, 'keep').schema);
}

function boundsOf({ minimum, maximum, length, size }: Def): Bounds {
  return { min: minimum ?? length ?? size, max: maximum ?? length ?? size };
}
