import type { Fragment, JSONSchema } from '@samewise/schema';
import { rulesOf } from '@samewise/schema';
import type { ValibotKit } from './options.js';

/** Valibot drops these keys unchecked. */
const SKIPPED = ['constructor', 'prototype'];

/** Finishes an object whose other keys are free, or are held to the fragment `key`. */
export function convertRecord(kit: ValibotKit, fragment: Fragment, key?: Fragment): Fragment {
  const { properties = {}, ...schema } = fragment.schema;
  const skipped = SKIPPED.filter((name) => !Object.hasOwn(properties, name));
  const isExact = kit.purpose === 'validate' && kit.typeMode === 'input';
  const declared = Object.keys(properties).length > 0 && { properties };
  const node: JSONSchema = { ...schema, ...declared };
  if (isExact)
    node.patternProperties =
      skipped.length > 0 ? { [`^(?:${skipped.join('|')})$`]: true } : undefined;

  const isAnyText = key && JSON.stringify(rulesOf(key.schema)) === '{"type":"string"}';
  // A key that has become a number is text again in JSON.
  const isText = kit.typeMode === 'input' || key?.kind === 'string';
  if (key && !isAnyText && isText)
    node.propertyNames = isExact ? { anyOf: [key.schema, { enum: skipped }] } : key.schema;
  const keepsKeys = !key || kit.isUnchanged(key);
  return {
    ...fragment,
    schema: node,
    steps: undefined,
    rewrites: fragment.rewrites || !keepsKeys,
    size: fragment.size && keepsKeys ? { except: skipped } : undefined,
  };
}
