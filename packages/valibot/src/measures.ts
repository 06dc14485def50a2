import type { Bounds, Fragment, JSONSchema } from '@samewise/schema';
import { both } from '@samewise/schema';
import type { Action } from './internals.js';
import type { ValibotKit } from './options.js';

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

/** Adds a rule such as `minLength` or `notWords` to a fragment. It gives nothing for any other rule. */
export function applyMeasure(
  kit: ValibotKit,
  given: Fragment,
  action: Action,
): Fragment | undefined {
  const { type, requirement } = { ...action, ...ALIASES[action.type] };
  const [, end, unit = ''] = /^(?:(min|max|not)_)?(.*)$/.exec(type) ?? [];
  if (typeof requirement !== 'number') return undefined;
  const fragment = end === 'not' ? { ...given, hasAmbiguousErrors: true } : given;
  const bounds = end ? { [end]: requirement } : { min: requirement, max: requirement };
  if (unit === 'length' && fragment.kind === 'array')
    return kit.sized(fragment, action.type, 'Items', bounds);
  if (unit === 'entries' && fragment.kind === 'object')
    return kit.sized(fragment, action.type, 'Properties', bounds);
  const row = MEASURES[fragment.kind ?? '']?.[unit];
  return row && kit.pipe(fragment, kit.check(row(kit, bounds, action)), action.type);
}
