import { addCheck, addUtf16Length, constrain } from '../json-schema/constrain.js';
import type { JSONSchema, Operation } from '../json-schema/model.js';
import { addPattern } from '../json-schema/pattern.js';
import { addLoss } from '../json-schema/tags.js';
import { union } from './containers.js';
import { asData, steadyValue } from './data.js';
import { check, type Flow, pipe, type Side } from './flow.js';
import { both } from './nodes.js';

/** Inclusive bounds, and one value that is ruled out. */
export interface Bounds {
  min?: number;
  max?: number;
  not?: number;
}

/** A rule that only `ajv-client` can check. A document lists it as a loss. */
export function exactly(side: Side, rule: string, operation: Operation): JSONSchema {
  if (side.purpose === 'document') return addLoss({}, rule, 'No keyword states it.');
  return addCheck({}, asData(operation) as Operation);
}

export function matching(side: Side, regex: RegExp): JSONSchema {
  return addPattern({}, regex, side.purpose);
}

/** A regular expression's source that matches a text as it is. */
export function literalSource(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
}

/** Ajv divides, and so refuses 19.99 as a multiple of 0.01. `name` is the library's own test. */
export function multipleOf(side: Side, given: number, name: string): JSONSchema {
  const divisor = Math.abs(given);
  if (!Number.isFinite(divisor) || divisor === 0)
    return addLoss({}, 'multipleOf', `Its divisor is ${given}.`);
  if (side.purpose === 'document') return { multipleOf: divisor };
  const rule = addCheck({}, { name, divisor });
  if (!Number.isInteger(divisor) || divisor > 1e12) return rule;
  // Every way of dividing agrees on whole numbers of this size.
  return constrain(rule, {
    if: { not: { type: 'integer', minimum: -1e14, maximum: 1e14 } },
    else: { multipleOf: divisor },
  });
}

/** A bound on a number, a date or a bigint, as the kind of `limit` says. */
export function bound(
  side: Side,
  rule: string,
  end: 'min' | 'max',
  limit: number | bigint | Date,
  isInclusive: boolean,
): JSONSchema {
  const inward = isInclusive ? 0 : end === 'min' ? 1 : -1;
  if (typeof limit === 'bigint')
    return exactly(side, rule, { name: 'bigintRange', [end]: limit + BigInt(inward) });
  const value = Number(limit);
  if (!Number.isFinite(value))
    return value === (end === 'min' ? -Infinity : Infinity) ? {} : { not: {} };
  if (limit instanceof Date)
    return exactly(side, rule, { name: 'dateRange', [end]: value + inward });
  const keywords =
    end === 'min' ? ['exclusiveMinimum', 'minimum'] : ['exclusiveMaximum', 'maximum'];
  return { [keywords[Number(isInclusive)] as string]: value };
}

/** Bounds on a count, under a pair of keywords such as `minItems` and `maxItems`. */
export function counted(
  noun: 'Length' | 'Items' | 'Properties',
  { min, max, not }: Bounds,
): JSONSchema {
  if (min === Infinity || (max ?? 0) < 0) return { not: {} };
  const node: JSONSchema = {};
  if (min !== undefined && min > 0) node[`min${noun}`] = Math.ceil(min);
  if (max !== undefined && max < Infinity) node[`max${noun}`] = Math.floor(max);
  if (not !== undefined && Number.isInteger(not) && not >= 0) {
    const type = ({ Length: 'string', Items: 'array', Properties: 'object' } as const)[noun];
    node.not = { type, [`min${noun}`]: not, [`max${noun}`]: not };
  }
  return node;
}

/** Bounds on `String.length`. */
export function utf16Length(side: Side, bounds: Bounds): JSONSchema {
  const { minLength: min, maxLength: max, not } = counted('Length', bounds);
  const node = addUtf16Length({}, { min, max }, side.purpose);
  if (side.purpose === 'document' || bounds.not === undefined) return constrain(node, { not });
  return addCheck(node, { name: 'utf16Length', not: bounds.not });
}

/** Bounds the size of a list or an object. Its members may be changed, as long as its size is not. */
export function sized(
  side: Side,
  flow: Flow,
  rule: string,
  noun: 'Items' | 'Properties',
  bounds: Bounds,
): Flow {
  const demand = counted(noun, bounds);
  const { only, except } = flow.size ?? {};
  if (!flow.size || side.typeMode === 'output') return pipe(side, flow, check(demand), rule);
  if (side.purpose === 'document' || !(only || except))
    return { ...flow, schema: both(flow.schema, demand) };
  const exact = exactly(side, rule, { name: 'keyCount', ...bounds, only, except });
  return { ...flow, schema: both(both(flow.schema, counted(noun, { min: bounds.min })), exact) };
}

/**
 * A flow with a value of the user's that stands in where there is none. `fits` says whether the
 * flow itself could have given that value. `read` may be the user's code, so it runs only at need.
 */
export function withStandIn(
  side: Side,
  flow: Flow,
  read: () => unknown,
  fits: (value: unknown) => boolean,
): Flow {
  const isInput = side.typeMode === 'input';
  const result = { ...flow, isOptional: isInput, rewrites: true };
  const value = isInput && side.purpose === 'validate' ? undefined : steadyValue(read);
  if (value === undefined)
    return { ...result, isOptional: isInput || (flow.isOptional && readsNothing(read)) };
  const { schema } = isInput || fits(read()) ? flow : union([flow, check({ const: value })]);
  return { ...result, schema: both(schema, { default: value }) };
}

/** A flow that takes any input, since a value of the user's stands in for a bad one. */
export function withFallback(
  side: Side,
  flow: Flow,
  read: () => unknown,
  fits: (value: unknown) => boolean,
): Flow {
  const result = {
    ...withStandIn(side, flow, read, fits),
    steps: undefined,
    size: undefined,
    kind: undefined,
  };
  if (side.typeMode === 'output')
    return { ...result, isOptional: flow.isOptional || readsNothing(read) };
  return side.purpose === 'document' ? result : { ...result, schema: { 'x-reads': flow.schema } };
}

function readsNothing(read: () => unknown): boolean {
  try {
    return read() === undefined;
  } catch {
    return false;
  }
}
