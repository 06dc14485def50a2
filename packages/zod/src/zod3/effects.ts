import type { Fragment, Kit } from '@samewise/schema';
import { addLoss, both } from '@samewise/schema';
import { seesOneArgument } from '../user-code.js';
import { convertChild, withAbsenceChecked } from './absence.js';
import type { Schema } from './internals.js';
import { type Instance, instanceOf } from './user-code.js';

/** A refinement, a transform or a `preprocess`. */
export function convertEffect(kit: Kit<Schema>, { _def: def }: Schema): Fragment {
  const { type, transform } = def.effect;
  const instance = instanceOf(def);
  if (instance) return convertInstance(kit, instance);
  const inner = convertChild(kit, def.schema);
  switch (type) {
    case 'refinement':
      return kit.pipe(inner, kit.lostCheck('refine'), 'refine');
    case 'transform':
      // A function can report an issue only through its second parameter.
      return kit.pipe(inner, kit.opaqueStep(type, !seesOneArgument(transform)), type);
    case 'preprocess':
      return convertPreprocess(kit, inner);
    default:
      return kit.unknown(type, 'This effect is newer than the adapter.');
  }
}

export function convertPipeline(kit: Kit<Schema>, schema: Schema): Fragment {
  let first = convertChild(kit, schema._def.in);
  let second = convertChild(kit, schema._def.out);
  const lose = (message: string): Fragment['schema'] => addLoss({}, 'pipe', message);
  // The document of a coerced value is its result, which here is not what is sent.
  const describesRequest = kit.typeMode === 'input' && kit.purpose === 'document';
  if (describesRequest && first.kind && second.rewrites && first.kind !== second.kind)
    second = { ...second, schema: lose('The value is converted, and checked again.') };
  if (first.steps?.some(({ name }) => name === 'toBoundedNumber'))
    first = { ...first, schema: both(first.schema, lose('The number may be infinite.')) };
  // What a function of the user's gives is known once a schema has checked it.
  if (kit.typeMode === 'output' && !first.steps && second.kind) first = { ...first, schema: {} };
  return withAbsenceChecked(kit, schema, kit.pipe(first, second, 'pipe'), 'pipe');
}

function convertPreprocess(kit: Kit<Schema>, inner: Fragment): Fragment {
  const changed = { ...inner, steps: undefined, size: undefined, rewrites: true };
  if (kit.typeMode === 'output') return changed;
  const lost = addLoss({}, 'preprocess', 'A function of yours runs first.');
  // A document asks for what the function should give.
  if (kit.purpose === 'document') return { ...changed, schema: both(inner.schema, lost) };
  return { ...changed, schema: lost, isOptional: true };
}

/** Where the guard may take other values too, nothing is refused, but dates are still revived. */
function convertInstance(kit: Kit<Schema>, { kind, isCertain }: Instance): Fragment {
  const instance = kit.scalar(kind);
  if (isCertain) return instance;
  const guard = kit.lostCheck('custom');
  if (kit.purpose === 'document')
    return kit.typeMode === 'input' ? kit.pipe(instance, guard, 'custom') : guard;
  // A file arrives as one wherever anything may stand.
  if (kind === 'file' || kit.typeMode === 'output') return guard;
  return { ...guard, schema: { ...guard.schema, 'x-reads': instance.schema }, steps: undefined };
}
