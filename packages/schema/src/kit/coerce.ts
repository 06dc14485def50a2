import { both } from '../model/nodes.js';
import type { Mode } from '../model/options.js';
import type { Fragment } from './fragment.js';
import { scalar } from './leaves.js';
import { pipe } from './pipe.js';
import { union } from './union.js';

export function coerce(mode: Mode, target: Fragment, conversions: Fragment[]): Fragment {
  const changed = { ...target, rewrites: true };
  if (mode.typeMode === 'output') return { ...changed, steps: undefined };
  // A document asks for the type that is meant.
  if (mode.purpose === 'document') return changed;

  const { kind } = target;
  const isScalar = kind !== undefined && kind !== 'array' && kind !== 'object';
  const meant = isScalar ? scalar(mode, kind) : target;
  const converted = conversions.map((conversion) => pipe(mode, conversion, target, 'coerce'));
  const { schema } = union([target, ...converted]);
  return {
    ...changed,
    schema: both(schema, { 'x-reads': meant.schema }),
    steps: undefined,
    size: undefined,
    hasAmbiguousErrors: true,
  };
}
