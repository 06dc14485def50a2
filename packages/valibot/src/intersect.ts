import type { Fragment } from '@samewise/schema';
import { addLoss, both } from '@samewise/schema';
import { isFilled, type Node } from './internals.js';
import { mergeDemandOf } from './merge-demand.js';
import { markUntyped, orderAfter, word } from './messages.js';
import type { ValibotKit } from './options.js';

export function convertIntersect(kit: ValibotKit, schema: Node): Fragment {
  const { options } = schema;
  if (options.length === 0) return word(kit, kit.leaf({ not: {} }), schema);
  const sides = options.map(kit.convert);
  if (kit.typeMode === 'output') return kit.intersection(withoutFilled(schema, sides));
  const fragment = kit.intersection(sides);

  const demand = mergeDemandOf(kit, schema);
  if (!demand) {
    addLoss(fragment.schema, 'intersect', 'The results must be equal, and may differ.');
    return fragment;
  }
  if (Object.keys(demand).length === 0) return fragment;
  if (kit.purpose === 'document') return { ...fragment, schema: both(fragment.schema, demand) };
  // The issue is at the intersection, wherever the results differ.
  const whole = kit.check({ anyOf: [demand, false], 'x-blame': 'none' });
  const order = orderAfter(kit, fragment.schema);
  const worded = word(kit, whole, schema, { keywords: ['anyOf'], order, always: true });
  const marked = markUntyped(kit, worded.schema);
  return { ...fragment, schema: both(fragment.schema, marked), hasAmbiguousErrors: true };
}

/** The results of the sides, without the rules for a key that one leaves out and another fills. */
function withoutFilled(intersect: Node, sides: Fragment[]): Fragment[] {
  const filled = mayFill(intersect);
  return sides.map((side, index) => {
    const own = filledKeysOf(intersect.options[index] as Node);
    const { properties = {}, required = [] } = side.schema;
    const isLeftOut = (key: string): boolean =>
      Object.hasOwn(properties, key) && !required.includes(key) && !own.includes(key);
    const open = filled.filter(isLeftOut).map((key) => [key, {}]);
    if (open.length === 0) return side;
    const schema = { ...side.schema, properties: { ...properties, ...Object.fromEntries(open) } };
    return { ...side, schema };
  });
}

/** The keys that a schema fills, or that one of its options does. */
function mayFill(schema: Node): string[] {
  const { wrapped, options = [], entries } = schema;
  if (entries) return filledKeysOf(schema);
  const inner = wrapped ? [wrapped] : options.filter((option) => option?.kind === 'schema');
  return inner.flatMap(mayFill);
}

function filledKeysOf({ type, options, entries = {} }: Node): string[] {
  if (type === 'intersect') return options.flatMap(filledKeysOf);
  return Object.entries(entries).flatMap(([key, entry]) => (isFilled(entry) ? key : []));
}
