import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Validate } from '../validation/adapter.js';
import { type KnownSchema, stopArkType, stopValibot, stopZod } from './first-issue.js';
import { explainValibot } from './valibot-unions.js';
import { hasOverlap, mayStopEarly, takesNoInput } from './valibot-variants.js';
import { zodMessage } from './zod-unions.js';

type Issue = StandardSchemaV1.Issue;

/** What is known of a library without importing it. */
export interface Vendor {
  /** Whether a schema's Standard `validate` is the library's own, and not one that replaced it. */
  isStock(schema: StandardSchemaV1): boolean;
  /** A validator that stops at the first issue, if that changes no result. */
  stopEarly(schema: KnownSchema): Validate | undefined;
  /** Makes the issue of a union say why it failed. */
  explain?(issue: Issue): Issue;
}

/** By the Standard `vendor`. It serves `procedure`, and each library's own adapter. */
export const vendors = {
  zod: {
    isStock: /* @__PURE__ */ stockTest('safeParseAsync', '._zod.run('),
    stopEarly: stopZod,
    explain: explainZod,
    messageOf: zodMessage,
  },
  valibot: {
    isStock: /* @__PURE__ */ stockTest('~run', '~run'),
    stopEarly: stopValibot,
    explain: explainValibot,
    mayStopEarly,
    hasOverlap,
    takesNoInput,
  },
  arktype: {
    isStock: /* @__PURE__ */ stockTest('rejectRoot', '.traverse('),
    stopEarly: stopArkType,
  },
};

/** `member` is one that other versions lack, and `call` is in the source of the library's `validate`. */
function stockTest(member: keyof KnownSchema, call: string): Vendor['isStock'] {
  return (schema) => member in schema && String(schema['~standard'].validate).includes(call);
}

/** Most issues past the limit are only counted, so an issue is worded when it is read. */
function explainZod(issue: Issue): Issue {
  if (!('errors' in issue)) return issue;
  return {
    path: issue.path,
    get message() {
      return zodMessage(issue);
    },
  };
}
