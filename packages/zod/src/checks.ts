import type { Bounds, Fragment, Kit } from '@samewise/schema';
import { util } from 'zod/v4/core';
import { convertFormat } from './formats.js';
import { type Def, defOf, isConditional, type Schema, stockRule, tidierOf } from './internals.js';

interface Context {
  kit: Kit<Schema>;
  /** Of the schema and the checks before this one. */
  fragment: Fragment;
  rule: Schema;
  def: Def;
}

/** Gives the check's own fragment, or nothing where it has no meaning on this kind of value. */
type Row = (context: Context) => Fragment | false | undefined;

const range =
  (end: 'min' | 'max'): Row =>
  ({ kit, fragment: { kind }, def }) => {
    const as = {
      number: Number,
      bigint: BigInt,
      date: (time: Def['value']) => new Date(Number(time)),
    };
    const limit = as[kind as keyof typeof as]?.(def.value as never);
    return (
      limit !== undefined && kit.check(kit.bound(def.check, end, limit, def.inclusive === true))
    );
  };

const length: Row = ({ kit, fragment, def }) =>
  fragment.kind === 'string' && kit.check(kit.counted('Length', boundsOf(def)));

const size: Row = ({ kit, fragment, def }) =>
  fragment.kind === 'file' &&
  kit.check(kit.exactly(def.check, { name: 'fileSize', ...boundsOf(def) }));

const CHECKS: Record<string, Row> = {
  greater_than: range('min'),
  less_than: range('max'),
  min_length: length,
  max_length: length,
  length_equals: length,
  min_size: size,
  max_size: size,
  size_equals: size,
  number_format: ({ kit, rule }) => kit.check(stockRule('number', rule)),
  string_format: ({ kit, rule }) => convertFormat(kit, rule),
  multiple_of: ({ kit, def: { value } }) =>
    kit.check(
      typeof value === 'bigint'
        ? kit.exactly('multiple_of', { name: 'bigintMultipleOf', divisor: String(value) })
        : kit.multipleOf(Number(value), 'nearMultipleOf'),
    ),
  bigint_format({ kit, def: { format } }) {
    const [min, max] = util.BIGINT_FORMAT_RANGES[format as 'int64'];
    return kit.check(
      kit.purpose === 'document'
        ? { format }
        : kit.exactly(format, { name: 'bigintRange', min: String(min), max: String(max) }),
    );
  },
  mime_type({ kit, def: { mime: types } }) {
    const isOne = kit.purpose === 'document' && types.length === 1;
    return kit.check(
      isOne
        ? { contentMediaType: types[0] }
        : kit.exactly('mime_type', { name: 'fileType', types }),
    );
  },
  overwrite({ kit, def }) {
    const tidier = tidierOf(def);
    return tidier ? kit.step(tidier, 'string', { type: 'string' }) : undefined;
  },
  property: ({ kit, fragment, def }) =>
    convertProperties(kit, fragment, { [def.property]: def.schema }),
  properties: ({ kit, fragment, def }) => convertProperties(kit, fragment, def.shape),
  custom: ({ kit, def }) => kit.lostCheck(def.type === 'custom' && def.abort ? 'custom' : 'refine'),
  describe: ({ kit }) => kit.check({}),
  meta: ({ kit }) => kit.check({}),
};

/** Adds one check to a fragment. */
export function applyCheck(kit: Kit<Schema>, fragment: Fragment, rule: Schema): Fragment {
  const def = defOf(rule);
  if (isConditional(def))
    return kit.pipe(
      fragment,
      kit.lostCheck(def.check === 'custom' ? 'refine' : def.check),
      def.check,
    );
  const row = CHECKS[def.check];
  if (row === length && fragment.kind === 'array')
    return kit.sized(fragment, def.check, 'Items', boundsOf(def));
  const next = row?.({ kit, fragment, rule, def });
  if (!next && def.check === 'overwrite') return overwritten(kit, fragment);
  return kit.pipe(
    fragment,
    next || kit.lostCheck(def.check, 'It has no JSON Schema on this type.'),
    def.check,
  );
}

/** `overwrite` promises to keep the type. */
function overwritten(kit: Kit<Schema>, fragment: Fragment): Fragment {
  const { type } = fragment.schema;
  const change = kit.opaqueStep('overwrite', false);
  const schema = kit.typeMode === 'output' ? { ...change.schema, type } : change.schema;
  return kit.pipe(
    fragment,
    { ...change, schema, kind: fragment.kind, isOptional: fragment.isOptional },
    'overwrite',
  );
}

/** Rules on the properties of an object. What their schemas give is not used. */
function convertProperties(
  kit: Kit<Schema>,
  { kind }: Fragment,
  shape: Def['shape'],
): Fragment | undefined {
  if (kind !== 'object') return undefined;
  if (kit.typeMode === 'output') return kit.check({});
  const members = Object.entries(shape).map(([key, schema]): [string, Fragment] => [
    key,
    kit.convert(schema),
  ]);
  return kit.check(kit.object(members, 'keep').schema);
}

function boundsOf({ minimum, maximum, length, size }: Def): Bounds {
  return { min: minimum ?? length ?? size, max: maximum ?? length ?? size };
}
