import { HttpException } from '@samewise/core';
import type { Part } from './options.js';

/** The first message for each field of a refused request, by dotted path, such as `items.0.price`. */
export function fieldErrors(error: unknown, part?: Part): Record<string, string> {
  const messages = new Map<string, string>();
  for (const issue of error instanceof HttpException ? error.issues : []) {
    // A handler's own failure body may have `issues` of another shape.
    if (!Array.isArray(issue?.path) || (part && issue.in !== part)) continue;
    const path = issue.path.join('.');
    if (!messages.has(path)) messages.set(path, issue.message);
  }
  return Object.fromEntries(messages);
}
