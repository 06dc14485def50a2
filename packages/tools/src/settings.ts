import type { Operation } from '@samewise/contract';
import { checkOptions } from '@samewise/schema/internal';
import type { Source } from './source.js';

export type ToolAnnotations = NonNullable<NonNullable<Operation['tool']>['annotations']>;

const SETTINGS = ['hidden', 'name', 'successMessage', 'errorMessage', 'annotations'];
const EXTENSIONS = ['x-tool-disable', 'x-tool-successMessage', 'x-tool-errorMessage'];
const ANNOTATIONS = ['title', 'readOnlyHint', 'destructiveHint', 'idempotentHint', 'openWorldHint'];

const SAFE: ToolAnnotations = { readOnlyHint: true, idempotentHint: true };

/** What RFC 9110 promises of each method. A POST may do anything, so it is not called harmless. */
const HINTS: Record<string, ToolAnnotations> = {
  GET: SAFE,
  HEAD: SAFE,
  OPTIONS: SAFE,
  QUERY: SAFE,
  POST: { readOnlyHint: false, idempotentHint: false },
  PUT: { readOnlyHint: false, destructiveHint: true, idempotentHint: true },
  PATCH: { readOnlyHint: false, destructiveHint: true, idempotentHint: false },
  DELETE: { readOnlyHint: false, destructiveHint: true, idempotentHint: true },
};

/** The hints of a route's method, under the user's own. */
export function annotationsOf({ method, tool }: Operation): ToolAnnotations | undefined {
  const own = Object.entries(tool?.annotations ?? {}).filter(([, hint]) => hint !== undefined);
  const annotations = { ...HINTS[method], ...Object.fromEntries(own) };
  return Object.keys(annotations).length > 0 ? annotations : undefined;
}

/** A misspelt `hidden` would hand a model a tool that was meant to be kept from it. */
export function warnOfUnknownSettings({ label, operation }: Source): void {
  const { openapi: fields = {}, tool: settings = {} } = operation;
  const extensions = Object.entries(fields).filter(([key]) => /^x-tool-/i.test(key));
  checkOptions(`the operation of ${label}`, Object.fromEntries(extensions), EXTENSIONS, 'warn');
  checkOptions(`operation.tool of ${label}`, settings, SETTINGS, 'warn');
  checkOptions(
    `operation.tool.annotations of ${label}`,
    settings.annotations ?? {},
    ANNOTATIONS,
    'warn',
  );
}
