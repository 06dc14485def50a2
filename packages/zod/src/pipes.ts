import {
  both,
  type Flow,
  literalSource,
  literals,
  matching,
  opaqueStep,
  pipe,
  step,
  type Walker,
} from '@samewise/core/flow';
import { addLoss } from '@samewise/core/internal';
import { type Def, defOf, factsOf, type Schema } from './internals.js';
import { seesOneArgument } from './user-code.js';

export function pipeFlow(walker: Walker<Schema>, def: Def, schema: Schema): Flow {
  const { truthy, falsy = [], case: sensitivity } = factsOf(schema).bag;
  let [first, second] = [walker.flowOf(def.in), walker.flowOf(def.out)];
  if (truthy) return flagFlow(walker, truthy, falsy, sensitivity !== 'sensitive');
  if (
    defOf(def.in).type === 'transform' &&
    walker.typeMode === 'input' &&
    walker.purpose === 'document'
  ) {
    return {
      ...second,
      schema: both(second.schema, addLoss({}, 'preprocess', 'A function of yours runs first.')),
    };
  }
  // The document of a coerced value is its result, which here is not what is sent.
  if (
    defOf(def.out).coerce &&
    first.kind &&
    walker.typeMode === 'input' &&
    walker.purpose === 'document'
  ) {
    second = {
      ...second,
      schema: addLoss({}, 'coerce', 'The value is converted, and checked again.'),
    };
  }
  if (def.transform) first = pipe(walker, first, changeFlow(walker, def, 'codec'), 'codec');
  // What a function of the user's gives is known once a schema has checked it.
  if (walker.typeMode === 'output' && !first.steps && second.kind) first = { ...first, schema: {} };
  // A failed check ends a pipe, which rules it out in a union.
  return pipe(
    walker,
    { ...first, isMurky: true },
    second,
    defOf(def.in).type === 'transform' ? 'preprocess' : 'pipe',
  );
}

const CONVERSIONS = new Map<unknown, [name: string, type: 'number' | 'string' | 'boolean']>([
  [Number, ['toNumber', 'number']],
  [String, ['toText', 'string']],
  [Boolean, ['toBoolean', 'boolean']],
]);

/** A function can report an issue only through its second parameter. */
export function changeFlow(walker: Walker<Schema>, { transform }: Def, rule: string): Flow {
  const [name, type] = CONVERSIONS.get(transform) ?? [];
  if (name)
    return { ...step(walker, { name }, type, { type }), isOptional: walker.typeMode === 'input' };
  return opaqueStep(walker, rule, !seesOneArgument(transform));
}

/** `z.stringbool()`. */
function flagFlow(
  walker: Walker<Schema>,
  truthy: string[],
  falsy: string[],
  ignoreCase: boolean,
): Flow {
  const words = [...truthy, ...falsy];
  const conversion = step(walker, { name: 'toFlag', truthy, falsy, ignoreCase }, 'boolean', {
    type: 'boolean',
  });
  const toFlag = { ...conversion, isMurky: true };
  if (walker.typeMode === 'output') return toFlag;
  if (walker.purpose === 'document' || !ignoreCase)
    return { ...toFlag, schema: literals(walker, words) };
  const anyCase = matching(walker, new RegExp(`^(?:${words.map(literalSource).join('|')})$`, 'iu'));
  return {
    ...toFlag,
    schema: { type: 'string', ...anyCase, 'x-after': { steps: toFlag.steps ?? [], schema: {} } },
  };
}
