// What the other Samewise packages share. It is no public API, and changes with them.

export { asData } from './kit/data.js';
export { isUnchanged } from './kit/fragment.js';
export { mergeObjects } from './kit/merge.js';
export { addCheck, HAS_SURROGATE } from './model/constrain.js';
export { nativeSchema } from './model/native.js';
export {
  ANNOTATIONS,
  both,
  demandsNothing,
  editable,
  isOpen,
  never,
  rulesOf,
} from './model/nodes.js';
export { resolveMode } from './model/options.js';
export { pointerKeys, resolveRef } from './model/pointer.js';
export { addLoss, LOSS_TAG, lossesOf, NAME_TAG, setName, undescribed } from './model/tags.js';
export { describeValue, hasOwn, isPlainObject } from './model/values.js';
export { asNode, forEachChild, isNode, omit, transform } from './model/walk.js';
export { kindOf } from './normal/alternatives.js';
export type { Alternative, Form } from './normal/form.js';
export { normalize } from './normal/normalize.js';
export { resolveIds } from './publish/ids.js';
export { reportLosses } from './publish/losses.js';
export { publish, publishAll } from './publish/publish.js';
export { upgrade } from './publish/upgrade.js';
export { type IsoOptions, isoRule } from './regex/iso.js';
export { escapeRegex, translateRegex } from './regex/pattern.js';
export { standardAdapter, type ToJSONSchema } from './standard/adapter.js';
export { hasStockValidate } from './standard/first-issue.js';
export { isLarge } from './standard/large-value.js';
export { describeOptions, type OptionIssue } from './standard/union-message.js';
export { explainValibot } from './standard/valibot-unions.js';
export { hasOverlap, mayStopEarly, takesNoInput } from './standard/valibot-variants.js';
export { zodMessage } from './standard/zod-unions.js';
export { OWN_ADAPTER } from './validation/adapter.js';
export { type Awaitable, andThen, isPromise } from './validation/awaitable.js';
export { describeIssue, type PathIssue, toPathIssue } from './validation/issue.js';
export { IssueBudget } from './validation/issue-budget.js';
export { whenDone } from './validation/result-cache.js';
export { inSlices, type Members, membersOf, sliceLength } from './validation/slices.js';
export { refuseUnknownOptions, warnOfUnknownOptions } from './validation/unknown-option.js';
