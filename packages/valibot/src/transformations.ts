import type { Fragment, JSONSchema, Kind, Step } from '@samewise/schema';
import { addLoss, asData } from '@samewise/schema';
import { toDate } from './date-schema.js';
import type { Action } from './internals.js';
import { word } from './messages.js';
import type { ValibotKit } from './options.js';
import { tryAction, wordsOf } from './versions.js';

/** Gives the action's own fragment, or nothing where a client cannot follow it. */
type Row = (kit: ValibotKit, action: Action, fragment: Fragment) => Fragment | false | undefined;

type Conversion = 'toBoundedNumber' | 'toText' | 'toBoolean' | 'toBigInt' | 'toDate' | 'parseJSON';

const tidy =
  (step: Step): Row =>
  (kit) =>
    kit.step(step, 'string', { type: 'string' });

const changeCase =
  (style: { separator: string; capitalsFrom?: number }): Row =>
  (kit, action, fragment) => {
    // Until 1.6, a capital of two UTF-16 code units starts no word.
    const resultOf = (text: string): unknown => tryAction(action, text).value;
    const name = resultOf('a𐐀') === resultOf('a 𐐀') ? 'changeCase' : 'changeCaseByUnit';
    return tidy({ name, ...style })(kit, action, fragment);
  };

/** `mayFail` says that the step itself refuses some values, so that a client must run it. */
const convert =
  (name: Conversion, kind: Kind | undefined, mayFail = false): Row =>
  (kit) => {
    const fragment = kit.step({ name }, kind, schemaOf(kit, kind));
    return mayFail ? failing(kit, fragment, name) : fragment;
  };

const clamp =
  (end: 'min' | 'max'): Row =>
  (kit, { requirement }, { kind }) => {
    const native = kind === 'date' || kind === 'bigint' ? kind : undefined;
    const limit = asData(requirement);
    if (!kind || limit === undefined) return undefined;
    const result =
      kind === 'number' ? { type: kind, [`${end}imum`]: requirement } : schemaOf(kit, kind);
    return kit.step({ name: 'clamp', [end]: limit, native }, kind, result);
  };

/** It keeps a list a list. */
const onItems =
  (keepsItems: boolean, keepsSize: boolean): Row =>
  (kit, { type }, fragment) => {
    const { items, minItems, maxItems } = fragment.schema;
    const change = kit.opaqueStep(type, false);
    if (kit.typeMode === 'input') return { ...change, kind: 'array' };
    const kept = keepsItems && !fragment.schema.prefixItems ? { items } : change.schema;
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
  brand: (kit) => kit.check({}),
  flavor: (kit) => kit.check({}),
  readonly: (kit) => kit.check({}),
  guard: (kit) => kit.lostCheck('guard'),
  trim: tidy({ name: 'trim' }),
  trim_start: tidy({ name: 'trimStart' }),
  trim_end: tidy({ name: 'trimEnd' }),
  to_lower_case: tidy({ name: 'toLowerCase' }),
  to_upper_case: tidy({ name: 'toUpperCase' }),
  normalize: (kit, { form }) => kit.step({ name: 'normalize', form }, 'string', { type: 'string' }),
  to_camel_case: changeCase({ separator: '', capitalsFrom: 1 }),
  to_pascal_case: changeCase({ separator: '', capitalsFrom: 0 }),
  to_kebab_case: changeCase({ separator: '-' }),
  to_snake_case: changeCase({ separator: '_' }),
  to_min_value: clamp('min'),
  to_max_value: clamp('max'),
  to_boolean: convert('toBoolean', 'boolean'),
  to_number: convert('toBoundedNumber', 'number', true),
  to_bigint: convert('toBigInt', 'bigint', true),
  to_date: convert('toDate', 'date', true),
  to_string: (kit, action, fragment) =>
    convert('toText', 'string', !fragment.kind || fragment.kind === 'object')(
      kit,
      action,
      fragment,
    ),
  parse_json: (kit, action, fragment) =>
    !action.config?.reviver && convert('parseJSON', undefined, true)(kit, action, fragment),
  stringify_json(kit, { config: { replacer, space } = {} }) {
    return !replacer && kit.step({ name: 'stringifyJSON', space }, 'string', { type: 'string' });
  },
  parse_boolean(kit, action) {
    const { truthy, falsy } = wordsOf(action);
    const fragment = kit.step({ name: 'toFlag', truthy, falsy, ignoreCase: true }, 'boolean', {
      type: 'boolean',
    });
    const isListed = kit.purpose === 'document' && kit.typeMode === 'input';
    return isListed
      ? { ...fragment, schema: kit.literals([...truthy, ...falsy]).schema }
      : failing(kit, fragment, action.type);
  },
  transform: (kit, action, fragment) => FUNCTIONS.get(action.operation)?.(kit, action, fragment),
  filter_items: onItems(true, false),
  sort_items: onItems(true, true),
  map_items: onItems(false, true),
};

/** These never report an issue. */
const INFALLIBLE = ['transform', 'find_item', 'reduce_items', 'to_min_value', 'to_max_value'];

/** Those whose `operation`, `requirement` or `action` is a function of the user's. */
const USER_CODE = /^(?:guard|raw_transform|\w+_items?)$/;

/** Whether an action is a transformation that we know, and that runs no function of the user's. */
export function isBuiltInTransformation({ type, operation, config }: Action): boolean {
  if (type === 'transform') return FUNCTIONS.has(operation);
  if (config?.reviver || config?.replacer) return false;
  return Object.hasOwn(TRANSFORMATIONS, type) && !USER_CODE.test(type);
}

/** Adds one transformation to a fragment. `order` is its place among the rules of the value. */
export function applyTransformation(
  kit: ValibotKit,
  fragment: Fragment,
  action: Action,
  order: number,
): Fragment {
  const { type } = action;
  const row = Object.hasOwn(TRANSFORMATIONS, type) ? TRANSFORMATIONS[type] : undefined;
  const change = row?.(kit, action, fragment) || kit.opaqueStep(type, !INFALLIBLE.includes(type));
  const next = word(kit, change, action, { order });
  const piped = kit.pipe(fragment, next, type);
  return /^(?:sort|map)_items$/.test(type) ? { ...piped, size: fragment.size } : piped;
}

function failing(kit: ValibotKit, fragment: Fragment, rule: string): Fragment {
  if (kit.typeMode === 'output') return fragment;
  const schema =
    kit.purpose === 'document'
      ? addLoss({}, rule, 'The value must be one that can be converted.')
      : {
          'x-after': {
            steps: fragment.steps ?? [],
            schema: fragment.kind === 'number' ? { type: fragment.kind } : {},
          },
        };
  return { ...fragment, schema };
}

function schemaOf(kit: ValibotKit, kind: Kind | undefined): JSONSchema {
  if (kind === 'array' || kind === 'object') return { type: kind };
  return kind ? kit.scalar(kind).schema : {};
}
