import {
  type Bounds,
  both,
  check,
  counted,
  exactly,
  type Flow,
  pipe,
  sized,
  utf16Length,
} from '@samewise/core/flow';
import type { JSONSchema } from '@samewise/core/internal';
import type { Action } from './internals.js';
import type { Context } from './options.js';

type Row = (context: Context, bounds: Bounds, action: Action) => JSONSchema;

const segments =
  (unit: string): Row =>
  (context, bounds, { type, locales }) =>
    exactly(context, type, { name: 'segmentCount', unit, locales, ...bounds });

/** By the kind of value, then by what is counted. */
const MEASURES: Record<string, Record<string, Row>> = {
  string: {
    length: utf16Length,
    code_points: (_, bounds) => counted('Length', bounds),
    // A character takes at least one byte.
    bytes: (context, bounds, { type }) =>
      both(
        counted('Length', { max: bounds.max }),
        exactly(context, type, { name: 'utf8Length', ...bounds }),
      ),
    graphemes: segments('grapheme'),
    words: segments('word'),
  },
  file: {
    size: (context, bounds, { type }) => exactly(context, type, { name: 'fileSize', ...bounds }),
  },
};

const ALIASES: Record<string, Partial<Action>> = {
  empty: { type: 'max_length', requirement: 0 },
  non_empty: { type: 'min_length', requirement: 1 },
};

/** Adds a rule such as `minLength` or `notWords` to a flow. It gives nothing for any other rule. */
export function applyMeasure(context: Context, given: Flow, action: Action): Flow | undefined {
  const { type, requirement } = { ...action, ...ALIASES[action.type] };
  const [, end, unit = ''] = /^(?:(min|max|not)_)?(.*)$/.exec(type) ?? [];
  if (typeof requirement !== 'number') return undefined;
  const flow = end === 'not' ? { ...given, isMurky: true } : given;
  const bounds = end ? { [end]: requirement } : { min: requirement, max: requirement };
  if (unit === 'length' && flow.kind === 'array')
    return sized(context, flow, action.type, 'Items', bounds);
  if (unit === 'entries' && flow.kind === 'object')
    return sized(context, flow, action.type, 'Properties', bounds);
  const row = MEASURES[flow.kind ?? '']?.[unit];
  return row && pipe(context, flow, check(row(context, bounds, action)), action.type);
}
