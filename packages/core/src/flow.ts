// What adapters build JSON Schema with. It is no public API, and changes with them.
export { array, nullable, object, type Rest, tuple, typedUnion, union } from './flow/containers.js';
export { annotate, asData, literals } from './flow/data.js';
export {
  check,
  type Flow,
  isUnchanged,
  lostCheck,
  opaqueStep,
  pipe,
  type Side,
  step,
} from './flow/flow.js';
export { instance, leaf, native, oneOf, unknownType, unsendable } from './flow/leaves.js';
export { foldObjects, intersection, isBareObject, mergeOutputs } from './flow/merge.js';
export { ANNOTATIONS, both, editable, isOpen, never } from './flow/nodes.js';
export {
  type Bounds,
  bound,
  counted,
  exactly,
  literalSource,
  matching,
  multipleOf,
  sized,
  utf16Length,
  withFallback,
  withStandIn,
} from './flow/rules.js';
export { type Walker, walk } from './flow/walker.js';
