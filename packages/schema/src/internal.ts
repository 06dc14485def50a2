// What the other Samewise packages share. It is no public API, and changes with them.
export { pointerKeys, resolveRef } from './model/pointer.js';
export { describeValue, hasOwn, isPlainObject } from './model/values.js';
export { kindOf } from './normal/alternatives.js';
export type { Form } from './normal/form.js';
export { normalize } from './normal/normalize.js';
export { inPlainKeywords } from './publish/as-document.js';
export { publish, publishAll } from './publish/publish.js';
export { upgrade } from './publish/upgrade.js';
export { standardAdapter } from './standard/adapter.js';
export { bindSchema, createExplainer } from './standard/bind.js';
export { describeOptions } from './standard/union-message.js';
export { vendors } from './standard/vendors.js';
export { andThen, isPromise } from './validation/awaitable.js';
export { toPathIssue } from './validation/issue.js';
export { IssueBudget } from './validation/issue-budget.js';
export { describeIssue } from './validation/path-issue.js';
export { whenDone } from './validation/result-cache.js';
export { checkOptions } from './validation/unknown-option.js';
