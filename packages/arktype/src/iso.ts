import { type IsoOptions, isoRule } from '@samewise/schema';
import { type Type, type } from 'arktype';

const stockMessages = /* @__PURE__ */ new Set<string>();

/** A string that holds an ISO 8601 date, a time, or both. */
export function iso(options?: IsoOptions): Type<string> {
  const { regex, message } = isoRule(options);
  if (options?.message === undefined) stockMessages.add(message);
  // ArkType 2 takes a rule's message only in this form.
  return type.string.matching({ rule: regex.source, flags: regex.flags, meta: { message } });
}

/** Whether `iso` wrote a message. It is then none of the author's, and a client may translate it. */
export function isStockISOMessage(message: string): boolean {
  return stockMessages.has(message);
}
