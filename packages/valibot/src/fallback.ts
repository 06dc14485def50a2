import type { Fragment, JSONSchema } from '@samewise/schema';
import { someNode } from '@samewise/schema';
import * as v from 'valibot';
import type { Node } from './internals.js';
import { wordAll } from './messages.js';
import type { ValibotKit } from './options.js';
import { isConstant, markRefusal, tryValue } from './trial.js';

const SCALARS = ['string', 'number', 'boolean'];
/** The keywords of ours that refuse nothing. */
const SILENT = ['x-messages', 'x-format', 'x-blame', 'x-typed'];

/**
 * Converts a pipe whose first schema has a fallback. Its rules judge the value where that schema
 * takes it, and else the fallback. It gives nothing where a validator could not tell which.
 */
export function convertAfterFallback(
  kit: ValibotKit,
  [first, ...items]: [Node, ...Node[]],
  chain: (fragment: Fragment) => Fragment,
): Fragment | undefined {
  const { fallback, ...bare } = first;
  if (!isConstant(fallback)) return undefined;
  const refusals = tryValue([v.any() as unknown as Node, ...items], fallback);
  if (!refusals) return undefined;
  const inner = kit.convert(bare as Node);
  if (!SCALARS.includes(inner.kind ?? '') || someNode(inner.schema, isUnsure)) return undefined;

  const chained = chain(inner);
  const isOptional = refusals.length === 0;
  const filled = { ...kit.withFallback(chained, () => fallback), isOptional };
  if (kit.purpose === 'document')
    return isOptional ? filled : { ...filled, schema: chained.schema };
  // Each failure of the first schema is told in the words of the rules that the fallback breaks.
  const refused = isOptional
    ? {}
    : { else: markRefusal(kit, wordAll(kit, { not: {} }, refusals), refusals) };
  const schema: JSONSchema = {
    if: inner.schema,
    // biome-ignore lint/suspicious/noThenProperty: It is the keyword.
    then: chained.schema,
    ...refused,
    'x-reads': inner.schema,
  };
  return { ...filled, schema, hasAmbiguousErrors: true };
}

/** Whether some validator may pass a node that Valibot would not. */
function isUnsure(node: JSONSchema): boolean {
  return Object.keys(node).some(
    (keyword) => /^(?:x-|\$ref)/.test(keyword) && !SILENT.includes(keyword),
  );
}
