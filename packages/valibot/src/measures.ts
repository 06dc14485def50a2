import type { Bounds, Fragment, JSONSchema } from '@samewise/schema';
import { both } from '@samewise/schema';
import type { Action } from './internals.js';
import { markTyped, messageOf } from './messages.js';
import type { ValibotKit } from './options.js';

/** An object's size, where its defaults and fallbacks add `filled` keys to those that count. */
export type KeyCount = NonNullable<Fragment['size']> & { filled?: number };

type Row = (kit: ValibotKit, bounds: Bounds, action: Action) => JSONSchema;

const segments =
  (unit: 'grapheme' | 'word'): Row =>
  (kit, bounds, { type, locales }) =>
    kit.exactly(type, { name: 'segmentCount', unit, locales, ...bounds });

/** By the kind of value, then by what is counted. */
const MEASURES: Record<string, Record<string, Row>> = {
  string: {
    length: (kit, bounds) => kit.utf16Length(bounds),
    code_points: (kit, bounds) => kit.counted('Length', bounds),
    // A character takes at least one byte.
    bytes: (kit, bounds, { type }) =>
      both(
        kit.counted('Length', { max: bounds.max }),
        kit.exactly(type, { name: 'utf8Length', ...bounds }),
      ),
    graphemes: segments('grapheme'),
    words: segments('word'),
  },
  file: {
    size: (kit, bounds, { type }) => kit.exactly(type, { name: 'fileSize', ...bounds }),
  },
};

const ALIASES: Record<string, Partial<Action>> = {
  empty: { type: 'max_length', requirement: 0 },
  non_empty: { type: 'min_length', requirement: 1 },
};

const MEASURE = /^(?:(min|max|not)_)?(length|code_points|bytes|graphemes|words|size|entries)$/;

/** Whether an action is a rule such as `minLength` or `notWords`. */
export function isMeasure({ type }: Action): boolean {
  return MEASURE.test(type) || Object.hasOwn(ALIASES, type);
}

/** Adds such a rule to a fragment. It gives nothing where it has no JSON Schema. */
export function applyMeasure(
  kit: ValibotKit,
  given: Fragment,
  action: Action,
  order: number,
): Fragment | undefined {
  const { type, requirement } = { ...action, ...ALIASES[action.type] };
  const [, end, unit = ''] = MEASURE.exec(type) ?? [];
  if (typeof requirement !== 'number') return undefined;
  const fragment = end === 'not' ? { ...given, hasAmbiguousErrors: true } : given;
  const boundsAt = (count: number): Bounds => (end ? { [end]: count } : { min: count, max: count });
  const word = (rule: JSONSchema): JSONSchema =>
    markTyped(kit.withMessage(rule, messageOf(kit, action), { order }), kit.context?.keepsType);

  if (unit === 'length' && fragment.kind === 'array')
    return kit.sized(fragment, action.type, 'Items', boundsAt(requirement), word);
  if (unit === 'entries' && fragment.kind === 'object') {
    const {
      filled = 0,
      only,
      except,
    }: KeyCount = (kit.typeMode === 'input' && fragment.size) || {};
    const bounds = boundsAt(requirement - filled);
    // A document counts the keys that Valibot drops.
    const isLoose = end !== 'max' && (only ?? except) !== undefined;
    const finish = (rule: JSONSchema): JSONSchema =>
      word(isLoose ? kit.roughly(type, rule, 'Keys that Valibot drops do not count.') : rule);
    return kit.sized(fragment, type, 'Properties', bounds, finish);
  }
  const rule = MEASURES[fragment.kind ?? '']?.[unit]?.(kit, boundsAt(requirement), action);
  return rule && kit.pipe(fragment, kit.check(word(rule)), action.type);
}
