import type { Bounds, Fragment, JSONSchema, Kit } from '@samewise/schema';
import { convertFormat } from './formats.js';
import { type Def, defOf, isConditional, type Schema, tidierOf } from './internals.js';
import { checkMessageOf, withMissing } from './messages.js';
import { convertMultipleOf } from './multiple-of.js';
import { has } from './version.js';

interface Context {
  kit: Kit<Schema>;
  /** Of the schema and the checks before this one. */
  fragment: Fragment;
  def: Def;
  /** The schema that has the check, and tells the version. */
  owner: Schema;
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

const length: Row = ({ kit, fragment, def, owner }) => {
  if (fragment.kind !== 'string') return undefined;
  const bounds = boundsOf(def);
  const isInUnits = !has(owner, 'countsCodePoints');
  return kit.check(isInUnits ? kit.utf16Length(bounds) : kit.counted('Length', bounds));
};

const size: Row = ({ kit, fragment, def }) =>
  fragment.kind === 'file' &&
  kit.check(kit.exactly(def.check, { name: 'fileSize', ...boundsOf(def) }));

const FLOAT32 = 3.4028234663852886e38;
const NUMBER_FORMATS: Record<string, JSONSchema | undefined> = {
  safeint: { type: 'integer', minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER },
  int32: { type: 'integer', minimum: -(2 ** 31), maximum: 2 ** 31 - 1 },
  uint32: { type: 'integer', minimum: 0, maximum: 2 ** 32 - 1 },
  float32: { type: 'number', minimum: -FLOAT32, maximum: FLOAT32 },
  float64: { type: 'number', minimum: -Number.MAX_VALUE, maximum: Number.MAX_VALUE },
};
const BIGINT_FORMATS: Record<string, { min: string; max: string } | undefined> = {
  int64: { min: '-9223372036854775808', max: '9223372036854775807' },
  uint64: { min: '0', max: '18446744073709551615' },
};

const CHECKS: Record<string, Row> = {
  greater_than: range('min'),
  less_than: range('max'),
  min_length: length,
  max_length: length,
  length_equals: length,
  min_size: size,
  max_size: size,
  size_equals: size,
  number_format({ kit, def: { format } }) {
    const rule = NUMBER_FORMATS[format];
    return rule && kit.check({ ...rule });
  },
  bigint_format({ kit, def: { format } }) {
    const range = BIGINT_FORMATS[format];
    if (!range) return undefined;
    if (kit.purpose === 'validate')
      return kit.check(kit.exactly(format, { name: 'bigintRange', ...range }));
    return kit.check(kit.roughly(format, { format }, 'Few readers check this format on a string.'));
  },
  string_format: ({ kit, def, owner }) => convertFormat(kit, def, owner),
  multiple_of: ({ kit, def, owner }) => kit.check(convertMultipleOf(kit, def, owner)),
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

/** Adds one of the checks of `owner` to a fragment. `order` is its place among them. */
export function applyCheck(
  kit: Kit<Schema>,
  fragment: Fragment,
  owner: Schema,
  rule: Schema,
  order: number,
): Fragment {
  const def = defOf(rule);
  const add = (next: Fragment): Fragment => kit.pipe(fragment, next, def.check);
  if (isConditional(def)) return add(kit.lostCheck(def.check === 'custom' ? 'refine' : def.check));
  const row = Object.hasOwn(CHECKS, def.check) ? CHECKS[def.check] : undefined;
  // It may change the value too, so that no later rule is sure to hold of the input.
  if (!row) return overwritten(kit, add(kit.lostCheck(def.check, 'It is newer than the adapter.')));

  const message = checkMessageOf(owner, rule);
  const word = (schema: JSONSchema): JSONSchema => kit.withMessage(schema, message, { order });
  if (row === length && fragment.kind === 'array')
    return kit.sized(fragment, def.check, 'Items', boundsOf(def), word);
  const next = row({ kit, fragment, def, owner });
  if (next) return add(/^propert/.test(def.check) ? next : { ...next, schema: word(next.schema) });
  if (def.check === 'overwrite') return overwritten(kit, fragment);
  return add(kit.lostCheck(def.check, 'It has no JSON Schema on this type.'));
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
  return kit.check(withMissing(kit, kit.object(members, 'keep').schema, Object.entries(shape)));
}

function boundsOf({ minimum, maximum, length, size }: Def): Bounds {
  return { min: minimum ?? length ?? size, max: maximum ?? length ?? size };
}
