import {
  asData,
  check,
  type Flow,
  literals,
  lostCheck,
  opaqueStep,
  pipe,
  step,
} from '@samewise/core/flow';
import {
  addLoss,
  type JSONSchema,
  type Kind,
  nativeSchema,
  type Operation,
} from '@samewise/core/internal';
import { toDate } from './date-schema.js';
import { type Action, wordsOf } from './internals.js';
import type { Context } from './options.js';

/** Gives the action's own flow, or nothing where a client cannot follow it. */
type Row = (context: Context, action: Action, flow: Flow) => Flow | false | undefined;

const tidy =
  (name: string, fields?: object): Row =>
  (context, { form }) =>
    step(context, asData({ name, form, ...fields }) as Operation, 'string', { type: 'string' });

/** `mayFail` says that the step itself refuses some values, so that a client must run it. */
const convert =
  (name: string, kind: Kind | undefined, mayFail = false): Row =>
  (context) => {
    const flow = step(context, { name }, kind, schemaOf(context, kind));
    return mayFail ? failing(context, flow, name) : flow;
  };

const clamp =
  (end: 'min' | 'max'): Row =>
  (context, { requirement }, { kind }) => {
    const native = kind === 'date' || kind === 'bigint' ? kind : undefined;
    const operation = asData({ name: 'clamp', [end]: requirement, native }) as
      | Operation
      | undefined;
    const result =
      kind === 'number' ? { type: kind, [`${end}imum`]: requirement } : schemaOf(context, kind);
    return operation && kind && step(context, operation, kind, result);
  };

/** It keeps a list a list. */
const onItems =
  (keepsItems: boolean, keepsSize: boolean): Row =>
  (context, { type }, flow) => {
    const { items, minItems, maxItems } = flow.schema;
    const change = opaqueStep(context, type, false);
    if (context.typeMode === 'input') return { ...change, kind: 'array' };
    const kept = keepsItems && !flow.schema.prefixItems ? { items } : change.schema;
    return {
      ...change,
      kind: 'array',
      isOptional: false,
      schema: { type: 'array', ...kept, maxItems, ...(keepsSize && { minItems }) },
    };
  };

const FUNCTIONS = new Map<unknown, Row>([
  [Number, convert('toBoundedNumber', 'number')],
  [String, convert('toText', 'string')],
  [Boolean, convert('toBoolean', 'boolean')],
  [toDate, convert('toDate', 'date')],
]);

const TRANSFORMATIONS: Record<string, Row> = {
  brand: () => check({}),
  flavor: () => check({}),
  readonly: () => check({}),
  guard: () => lostCheck('guard'),
  trim: tidy('trim'),
  trim_start: tidy('trimStart'),
  trim_end: tidy('trimEnd'),
  to_lower_case: tidy('toLowerCase'),
  to_upper_case: tidy('toUpperCase'),
  normalize: tidy('normalize'),
  to_camel_case: tidy('changeCase', { separator: '', capitalsFrom: 1 }),
  to_pascal_case: tidy('changeCase', { separator: '', capitalsFrom: 0 }),
  to_kebab_case: tidy('changeCase', { separator: '-' }),
  to_snake_case: tidy('changeCase', { separator: '_' }),
  to_min_value: clamp('min'),
  to_max_value: clamp('max'),
  to_boolean: convert('toBoolean', 'boolean'),
  to_number: convert('toBoundedNumber', 'number', true),
  to_bigint: convert('toBigInt', 'bigint', true),
  to_date: convert('toDate', 'date', true),
  to_string: (context, action, flow) =>
    convert('toText', 'string', !flow.kind || flow.kind === 'object')(context, action, flow),
  parse_json: (context, action, flow) =>
    !action.config?.reviver && convert('parseJSON', undefined, true)(context, action, flow),
  stringify_json(context, { config: { replacer, space } = {} }) {
    return (
      !replacer &&
      step(context, asData({ name: 'stringifyJSON', space }) as Operation, 'string', {
        type: 'string',
      })
    );
  },
  parse_boolean(context, action) {
    const { truthy, falsy } = wordsOf(action);
    const flow = step(context, { name: 'toFlag', truthy, falsy, ignoreCase: true }, 'boolean', {
      type: 'boolean',
    });
    const isListed = context.purpose === 'document' && context.typeMode === 'input';
    return isListed
      ? { ...flow, schema: literals(context, [...truthy, ...falsy]) }
      : failing(context, flow, action.type);
  },
  transform: (context, action, flow) => FUNCTIONS.get(action.operation)?.(context, action, flow),
  filter_items: onItems(true, false),
  sort_items: onItems(true, true),
  map_items: onItems(false, true),
};

/** These never report an issue. */
const INFALLIBLE = ['transform', 'find_item', 'reduce_items', 'to_min_value', 'to_max_value'];

/** Adds one transformation to a flow. */
export function applyTransformation(context: Context, flow: Flow, action: Action): Flow {
  const { type } = action;
  const next =
    TRANSFORMATIONS[type]?.(context, action, flow) ||
    opaqueStep(context, type, !INFALLIBLE.includes(type));
  const piped = pipe(context, flow, next, type);
  return /^(?:sort|map)_items$/.test(type) ? { ...piped, size: flow.size } : piped;
}

function failing(context: Context, flow: Flow, rule: string): Flow {
  if (context.typeMode === 'output') return flow;
  const schema =
    context.purpose === 'document'
      ? addLoss({}, rule, 'The value must be one that can be converted.')
      : {
          'x-after': {
            steps: flow.steps ?? [],
            schema: flow.kind === 'number' ? { type: flow.kind } : {},
          },
        };
  return { ...flow, schema };
}

function schemaOf({ purpose }: Context, kind: Kind | undefined): JSONSchema {
  if (kind === 'date' || kind === 'bigint' || kind === 'file') return nativeSchema(kind, purpose);
  return kind ? { type: kind } : {};
}
