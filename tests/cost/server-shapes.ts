// Generated schemas in Zod, Zod Mini and Valibot, with values that nearly fit them.
import fc from 'fast-check';
import * as v from 'valibot';
import * as z from 'zod';
import * as mini from 'zod/mini';

/** Longer than a slice, and with more issues than a budget holds. */
const LONG = 1300;
const isShort = (value) => (JSON.stringify(value) ?? '').length % 3 !== 0;
const wrapped = (value) => ({ was: value });

export const zod = (lib) => ({
  string: () => lib.string(),
  number: () => lib.number(),
  positive: () => lib.number().check(lib.gt(0)),
  list: (item) => lib.array(item),
  record: (item) => lib.record(lib.string(), item),
  rest: (item) => lib.tuple([lib.string()], item),
  object: (a, b) => lib.object({ a, b: lib.optional(b) }),
  strict: (a) => lib.strictObject({ a }),
  loose: (a) => lib.looseObject({ a }),
  union: (a, b) => lib.union([a, b]),
  tagged: (a, b) =>
    lib.union([lib.object({ t: lib.literal('x'), a }), lib.object({ t: lib.literal('y'), a: b })]),
  sameTag: (a, b) =>
    lib.union([lib.object({ t: lib.literal('x'), a }), lib.object({ t: lib.literal('x'), a: b })]),
  both: (a, b) => lib.intersection(lib.strictObject({ a }), lib.strictObject({ b })),
  fallback: (inner) => lib.catch(inner, 'fallback'),
  check: (inner) => inner.check(lib.refine(isShort)),
  transform: (inner) => lib.pipe(inner, lib.transform(wrapped)),
  lazy: (inner) => lib.lazy(() => inner),
});

const valibot = (isAsync) => {
  const lib = new Proxy({ ...v }, { get: (all, name) => all[isAsync ? `${name}Async` : name] });
  const option = (tag, a) => lib.object({ t: v.literal(tag), a });
  return {
    string: () => v.string(),
    number: () => v.number(),
    positive: () => v.pipe(v.number(), v.minValue(1)),
    list: (item) => lib.array(item),
    record: (item) => lib.record(v.string(), item),
    rest: (item) => lib.tupleWithRest([v.string()], item),
    object: (a, b) => lib.object({ a, b: lib.optional(b) }),
    strict: (a) => lib.strictObject({ a }),
    loose: (a) => lib.looseObject({ a }),
    union: (a, b) => lib.union([a, b]),
    tagged: (a, b) => lib.variant('t', [option('x', a), option('y', b)]),
    sameTag: (a, b) => lib.variant('t', [option('x', a), option('x', b)]),
    both: (a, b) => lib.intersect([lib.object({ a }), lib.object({ b })]),
    fallback: (inner) => lib.fallback(inner, 'fallback'),
    check: (inner) => lib.pipe(inner, lib.check(isShort)),
    transform: (inner) => lib.pipe(inner, lib.transform(wrapped)),
    lazy: (inner) => lib.lazy(() => inner),
  };
};

export const BUILDERS = {
  zod: zod(z),
  'zod/mini': zod(mini),
  valibot: valibot(false),
  'valibot, async': valibot(true),
};

/** A shape is its kind, and then the shapes inside it. */
export const build = (builder, [kind, ...inner]) =>
  builder[kind](...inner.map((shape) => build(builder, shape)));

function shapes(depth) {
  const leaf = fc.tuple(fc.constantFrom('string', 'number', 'positive'));
  if (depth === 0) return leaf;
  const inner = shapes(depth - 1);
  const ofOne = 'list list list record rest strict loose fallback check transform lazy'.split(' ');
  const ofTwo = 'object union union tagged sameTag both'.split(' ');
  return fc.oneof(
    { weight: 1, arbitrary: leaf },
    { weight: 5, arbitrary: fc.tuple(fc.constantFrom(...ofOne), inner) },
    { weight: 2, arbitrary: fc.tuple(fc.constantFrom(...ofTwo), inner, inner) },
    // Options that differ only in a check, so that the second takes what the first refuses.
    {
      weight: 2,
      arbitrary: fc
        .tuple(fc.constantFrom('union', 'sameTag'), inner)
        .map(([kind, shape]) => [kind, shape, withoutChecks(shape)]),
    },
  );
}

function withoutChecks([kind, ...inner]) {
  if (kind === 'check') return withoutChecks(inner[0]);
  return [kind === 'positive' ? 'number' : kind, ...inner.map(withoutChecks)];
}

/** One list on each path may be long. */
function values([kind, first, second], mayBeLong) {
  const of = (shape) => values(shape, mayBeLong);
  const members = () => {
    const short = fc.array(of(first), { maxLength: 2 });
    if (!mayBeLong) return short;
    const item = values(first, false);
    const long = fc.tuple(item, item).map(([most, last]) => [...Array(LONG).fill(most), last]);
    return fc.oneof(short, long);
  };
  const fitting = () => {
    switch (kind) {
      case 'string':
        return fc.constantFrom('a', 'bb');
      case 'number':
      case 'positive':
        return fc.constantFrom(1, 22, -1);
      case 'list':
        return members();
      case 'record':
        return members().map((items) => Object.fromEntries(items.map((x, i) => [`k${i}`, x])));
      case 'rest':
        return members().map((items) => ['a', ...items]);
      case 'object':
      case 'both':
        return fc.record({ a: of(first), b: of(second) });
      case 'strict':
      case 'loose':
        return fc.record({ a: of(first), extra: fc.constant(1) }, { requiredKeys: ['a'] });
      case 'union':
        return fc.oneof(of(first), of(second));
      case 'tagged':
      case 'sameTag':
        return fc.record({ t: fc.constantFrom('x', 'x', 'y'), a: fc.oneof(of(first), of(second)) });
      default:
        return of(first);
    }
  };
  return fc.oneof({ weight: 12, arbitrary: fitting() }, fc.constantFrom(null, 'a', {}, []));
}

/** A shape, and some values for it. */
export const CASES = shapes(4).chain((shape) =>
  fc.tuple(fc.constant(shape), fc.array(values(shape, true), { minLength: 3, maxLength: 3 })),
);
