import type { Fragment, Kit } from '@samewise/schema';
import { escapeRegex } from '@samewise/schema';
import type { Schema, StringBool } from './internals.js';

/** `z.stringbool()`. */
export function convertStringBool(kit: Kit<Schema>, words: StringBool): Fragment {
  const all = [...words.truthy, ...words.falsy];
  const conversion = kit.step({ name: 'toFlag', ...words }, 'boolean', { type: 'boolean' });
  const toFlag = { ...conversion, hasAmbiguousErrors: true };
  if (kit.typeMode === 'output') return toFlag;
  if (kit.purpose === 'document' || !words.ignoreCase)
    return { ...toFlag, schema: kit.literals(all).schema };
  const anyCase = kit.matching(new RegExp(`^(?:${all.map(escapeRegex).join('|')})$`, 'iu'));
  return {
    ...toFlag,
    schema: { type: 'string', ...anyCase, 'x-after': { steps: toFlag.steps ?? [], schema: {} } },
  };
}
