import type { Fragment, JSONSchema, Kit } from '@samewise/schema';
import { addLoss, both, someNode } from '@samewise/schema';
import { stepsOf } from './changes.js';
import { isClosed, isClosedInside, openWhole } from './closed.js';
import { type Def, defOf, type Schema, stringBoolOf, targetOf } from './internals.js';
import { messageOf } from './messages.js';
import { convertStringBool } from './stringbool.js';
import { fills, seesOneArgument } from './user-code.js';
import { has } from './version.js';

/** A lazy schema may lead to itself. */
const DEEPEST = 8;

export function convertPipe(kit: Kit<Schema>, def: Def, pipe: Schema): Fragment {
  const words = stringBoolOf(def);
  if (words) {
    const fragment = convertStringBool(kit, words);
    const worded = kit.withMessage(fragment.schema, messageOf(def));
    // In a union, a wrong word rules it out, so its message is not the union's.
    const schema = worded['x-messages'] ? { ...worded, 'x-typed': false } : worded;
    return { ...fragment, schema };
  }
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
  const isForgiving = has(pipe, 'continuesAfterKeys') && dropsIssues(def.out);
  if (isForgiving && kit.typeMode === 'input' && !describesRequest) first = forgivingKeys(first);
  if (def.transform) first = kit.pipe(first, convertTransform(kit, def, 'codec'), 'codec');
  // What a function of the user's gives is known once a schema has checked it.
  if (kit.typeMode === 'output' && !first.steps && second.kind) first = { ...first, schema: {} };
  if (kit.typeMode === 'input' && kit.purpose === 'validate' && !def.transform && !first.steps) {
    const isPlain = ![first, second].some(({ schema }) => someNode(schema, isNative));
    first = { ...first, steps: isPlain ? stepsOf(kit, def.in) : undefined };
  }
  // With no default before it, `undefined` reaches the second schema too.
  const passesAbsence = !first.rewrites || (defOf(def.in).type === 'optional' && !fills(def.in));
  const refusesAbsence = passesAbsence && !second.isOptional && !defOf(def.out).coerce;
  // A failed check ends a pipe, which rules it out in a union.
  return kit.pipe(
    { ...first, isOptional: first.isOptional && !refusesAbsence, hasAmbiguousErrors: true },
    second,
    isPreprocess ? 'preprocess' : 'pipe',
  );
}

/** A pipe goes on after an undeclared key, and the next schema may forget that issue. */
function forgivingKeys(stage: Fragment): Fragment {
  if (!isClosed(stage.schema) && !isClosedInside(stage.schema)) return stage;
  const lost = addLoss({}, 'pipe', 'Zod forgives an undeclared key if the next schema passes.');
  return { ...stage, schema: openWhole(stage.schema, lost), steps: undefined };
}

/** Whether a schema gives its result without the issues that came with the value. */
function dropsIssues(schema: Schema, depth = 0): boolean {
  const def = defOf(schema);
  if (def.type === 'catch' || (def.type === 'union' && !def.discriminator)) return true;
  if (depth > DEEPEST) return false;
  const inner = def.type === 'lazy' ? [targetOf(schema)] : [def.innerType, def.in, def.out];
  return inner.some((each) => each !== undefined && dropsIssues(each, depth + 1));
}

/** To a client it is a string, so a later schema would be given another type than Zod gives it. */
function isNative(node: JSONSchema): boolean {
  return 'x-native' in node;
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
