import { type Fragment, type JSONSchema, type Kit, someNode } from 'samewise/schema';
import type { Node, Test } from './internals.js';

// The message of `typeError` is left to the server.

/** The message of a test, if it is constant. Each of Yup's own is a function, or names the path. */
export function messageOf(test: Pick<Test, 'message'> | undefined): string | undefined {
  const message = test?.message;
  return typeof message === 'string' && !message.includes('${') ? message : undefined;
}

/** Words the failures of a rule. Yup runs `oneOf` and `notOneOf` before all the tests. */
export function worded(kit: Kit<Node>, node: Node, test: Test, rule: JSONSchema): JSONSchema {
  const { whiteList, blacklist } = node.internalTests;
  const all = [whiteList, blacklist, ...node.tests].map((each) => each?.OPTIONS);
  const result = kit.withMessage(rule, messageOf(test), { order: all.indexOf(test) + 1 });
  if (!someNode(result, (each) => 'x-messages' in each)) return rule;
  // Among the casts, a value that fails a test is still of the type that it was sent as.
  return { allOf: [{ ...result, 'x-typed': true }] };
}

/** `null` fails the type, but Yup has a message of its own for it. */
export function withNullMessage(kit: Kit<Node>, node: Node, fragment: Fragment): Fragment {
  const message = messageOf(node.internalTests.nullable?.OPTIONS);
  const plain = { not: { type: 'null' as const } };
  const rule = kit.withMessage(plain, message, { keywords: ['not'], always: true });
  if (rule === plain) return fragment;
  return {
    ...fragment,
    schema: { ...fragment.schema, allOf: [...(fragment.schema.allOf ?? []), rule] },
  };
}
