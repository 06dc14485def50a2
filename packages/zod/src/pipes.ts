import type { Fragment, Kit } from '@samewise/schema';
import { addLoss, both, escapeRegex } from '@samewise/schema';
import { type Def, defOf, factsOf, type Schema } from './internals.js';
import { seesOneArgument } from './user-code.js';

export function convertPipe(kit: Kit<Schema>, def: Def, schema: Schema): Fragment {
  const { truthy, falsy = [], case: sensitivity } = factsOf(schema).bag;
  if (truthy) return convertStringBool(kit, truthy, falsy, sensitivity !== 'sensitive');
  let first = kit.convert(def.in);
  let second = kit.convert(def.out);
  const isPreprocess = defOf(def.in).type === 'transform';
  const describesRequest = kit.typeMode === 'input' && kit.purpose === 'document';
  if (isPreprocess && describesRequest) {
    const lost = addLoss({}, 'preprocess', 'A function of yours runs first.');
    return { ...second, schema: both(second.schema, lost) };
  }
  // The document of a coerced value is its result, which here is not what is sent.
  if (defOf(def.out).coerce && first.kind && describesRequest) {
    const lost = addLoss({}, 'coerce', 'The value is converted, and checked again.');
    second = { ...second, schema: lost };
  }
  if (def.transform) first = kit.pipe(first, convertTransform(kit, def, 'codec'), 'codec');
  // What a function of the user's gives is known once a schema has checked it.
  if (kit.typeMode === 'output' && !first.steps && second.kind) first = { ...first, schema: {} };
  // A failed check ends a pipe, which rules it out in a union.
  return kit.pipe(
    { ...first, hasAmbiguousErrors: true },
    second,
    isPreprocess ? 'preprocess' : 'pipe',
  );
}

const CONVERSIONS = new Map<
  unknown,
  [name: 'toNumber' | 'toText' | 'toBoolean', type: 'number' | 'string' | 'boolean']
>([
  [Number, ['toNumber', 'number']],
  [String, ['toText', 'string']],
  [Boolean, ['toBoolean', 'boolean']],
]);

/** A function can report an issue only through its second parameter. */
export function convertTransform(kit: Kit<Schema>, { transform }: Def, rule: string): Fragment {
  const [name, type] = CONVERSIONS.get(transform) ?? [];
  if (name) return { ...kit.step({ name }, type, { type }), isOptional: kit.typeMode === 'input' };
  return kit.opaqueStep(rule, !seesOneArgument(transform));
}

/** `z.stringbool()`. */
function convertStringBool(
  kit: Kit<Schema>,
  truthy: string[],
  falsy: string[],
  ignoreCase: boolean,
): Fragment {
  const words = [...truthy, ...falsy];
  const conversion = kit.step({ name: 'toFlag', truthy, falsy, ignoreCase }, 'boolean', {
    type: 'boolean',
  });
  const toFlag = { ...conversion, hasAmbiguousErrors: true };
  if (kit.typeMode === 'output') return toFlag;
  if (kit.purpose === 'document' || !ignoreCase)
    return { ...toFlag, schema: kit.literals(words).schema };
  const anyCase = kit.matching(new RegExp(`^(?:${words.map(escapeRegex).join('|')})$`, 'iu'));
  return {
    ...toFlag,
    schema: { type: 'string', ...anyCase, 'x-after': { steps: toFlag.steps ?? [], schema: {} } },
  };
}
