import type { Bounds, Check } from '../checks/check.js';
import { addCheck, constrain, HAS_SURROGATE } from '../model/constrain.js';
import type { JSONSchema } from '../model/json-schema.js';
import { both, isNever, never } from '../model/nodes.js';
import type { Mode } from '../model/options.js';
import { addLoss, approximation } from '../model/tags.js';
import { addPattern, translateRegex } from '../regex/pattern.js';
import { asRow } from './data.js';
import { check, type Fragment } from './fragment.js';
import { pipe } from './pipe.js';

export function exactly(mode: Mode, rule: string, given: Check): JSONSchema {
  if (mode.purpose === 'document') return addLoss({}, rule, 'No keyword states it.');
  const row = asRow(given);
  return row ? addCheck({}, row) : addLoss({}, rule, 'JSON cannot carry its argument.');
}

export function roughly(mode: Mode, rule: string, schema: JSONSchema, message: string): JSONSchema {
  const describesRequest = mode.purpose === 'document' && mode.typeMode === 'input';
  return describesRequest ? both(schema, approximation(rule, message)) : schema;
}

export function matching(mode: Mode, regex: RegExp): JSONSchema {
  const node = addPattern({}, regex, mode.purpose);
  if (mode.purpose === 'validate' || translateRegex(regex)?.isExact !== false) return node;
  return roughly(mode, 'regex', node, `${regex} takes an emoji for two characters.`);
}

export function multipleOf(
  mode: Mode,
  given: number,
  name: 'exactMultipleOf' | 'nearMultipleOf',
): JSONSchema {
  const divisor = Math.abs(given);
  if (!Number.isFinite(divisor) || divisor === 0)
    return addLoss({}, 'multipleOf', `Its divisor is ${given}.`);
  if (mode.purpose === 'document') return { multipleOf: divisor };
  const rule = addCheck({}, { name, divisor });
  if (!Number.isInteger(divisor) || divisor > 1e12) return rule;
  // Every way of dividing agrees on whole numbers of this size.
  return constrain(rule, {
    if: { not: { type: 'integer', minimum: -1e14, maximum: 1e14 } },
    else: { multipleOf: divisor },
  });
}

export function bound(
  mode: Mode,
  rule: string,
  end: 'min' | 'max',
  limit: number | bigint | Date,
  isInclusive: boolean,
): JSONSchema {
  const direction = end === 'min' ? 1 : -1;
  const inward = isInclusive ? 0 : direction;
  if (typeof limit === 'bigint')
    return exactly(mode, rule, { name: 'bigintRange', [end]: String(limit + BigInt(inward)) });
  const value = Number(limit);
  const isUnbounded = value === -direction * Infinity;
  if (isUnbounded) return {};
  if (!Number.isFinite(value)) return never();
  if (limit instanceof Date)
    return exactly(mode, rule, { name: 'dateRange', [end]: value + inward });
  if (end === 'min') return isInclusive ? { minimum: value } : { exclusiveMinimum: value };
  return isInclusive ? { maximum: value } : { exclusiveMaximum: value };
}

export function counted(
  noun: 'Length' | 'Items' | 'Properties',
  { min, max, not }: Bounds,
): JSONSchema {
  if (min === Infinity || (max ?? 0) < 0) return never();
  const node: JSONSchema = {};
  if (min !== undefined && min > 0) node[`min${noun}`] = Math.ceil(min);
  if (max !== undefined && max < Infinity) node[`max${noun}`] = Math.floor(max);
  if (not !== undefined && Number.isInteger(not) && not >= 0) {
    const type = ({ Length: 'string', Items: 'array', Properties: 'object' } as const)[noun];
    node.not = { type, [`min${noun}`]: not, [`max${noun}`]: not };
  }
  return node;
}

export function utf16Length(mode: Mode, bounds: Bounds): JSONSchema {
  const inCodePoints = counted('Length', bounds);
  if (isNever(inCodePoints)) return inCodePoints;
  if (mode.purpose === 'document') {
    const isLooser = inCodePoints.maxLength !== undefined || bounds.not !== undefined;
    const message = 'The library counts an emoji as two characters.';
    return isLooser ? roughly(mode, 'length', inCodePoints, message) : inCodePoints;
  }
  const { minLength: min, maxLength: max } = inCodePoints;
  const node: JSONSchema = {};
  if (min === 1) node.minLength = min;
  else if (min !== undefined) {
    constrain(node, { if: { pattern: HAS_SURROGATE }, else: { minLength: min } });
    addCheck(node, { name: 'utf16Length', min });
  }
  if (max !== undefined)
    addCheck(constrain(node, { maxLength: max }), { name: 'utf16Length', max });
  return bounds.not === undefined ? node : addCheck(node, { name: 'utf16Length', not: bounds.not });
}

export function sized(
  mode: Mode,
  fragment: Fragment,
  rule: string,
  noun: 'Items' | 'Properties',
  bounds: Bounds,
  word = (schema: JSONSchema): JSONSchema => schema,
): Fragment {
  const demand = word(counted(noun, bounds));
  const { only, except } = fragment.size ?? {};
  if (!fragment.size || mode.typeMode === 'output')
    return pipe(mode, fragment, check(demand), rule);
  if (mode.purpose === 'document' || !(only || except))
    return { ...fragment, schema: both(fragment.schema, demand) };
  const exact = exactly(mode, rule, { name: 'keyCount', ...bounds, only, except });
  // Keys that do not count only add, so any validator can be told the minimum.
  const atLeast = counted(noun, { min: bounds.min });
  return { ...fragment, schema: both(fragment.schema, word(both(atLeast, exact))) };
}
