import { ANNOTATIONS, type Flow, isUnchanged } from '@samewise/core/flow';
import { type JSONSchema, NAME_TAG, omit } from '@samewise/core/internal';
import type { Context } from './options.js';

/** Valibot drops these keys unchecked. */
const SKIPPED = ['constructor', 'prototype'];

/** Finishes an object whose other keys are free, or are held to the flow `key`. */
export function recordFlow(context: Context, flow: Flow, key?: Flow): Flow {
  const { properties = {}, ...schema } = flow.schema;
  const skipped = SKIPPED.filter((name) => !Object.hasOwn(properties, name));
  const isExact = context.purpose === 'validate' && context.typeMode === 'input';
  const declared = Object.keys(properties).length > 0 && { properties };
  const node: JSONSchema = { ...schema, ...declared };
  if (isExact)
    node.patternProperties =
      skipped.length > 0 ? { [`^(?:${skipped.join('|')})$`]: true } : undefined;

  const isAnyText =
    key && JSON.stringify(omit(key.schema, [...ANNOTATIONS, NAME_TAG])) === '{"type":"string"}';
  // A key that has become a number is text again in JSON.
  const isText = context.typeMode === 'input' || key?.kind === 'string';
  if (key && !isAnyText && isText)
    node.propertyNames = isExact ? { anyOf: [key.schema, { enum: skipped }] } : key.schema;
  const keepsKeys = !key || isUnchanged(key);
  return {
    ...flow,
    schema: node,
    steps: undefined,
    rewrites: flow.rewrites || !keepsKeys,
    size: flow.size && keepsKeys ? { except: skipped } : undefined,
  };
}
