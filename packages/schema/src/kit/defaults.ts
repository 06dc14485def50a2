import { admits, mayBeOfType } from '../model/admits.js';
import { both } from '../model/nodes.js';
import type { Mode } from '../model/options.js';
import { constantDefault } from './data.js';
import { check, type Fragment } from './fragment.js';
import { union } from './union.js';

type Fits = (value: unknown) => boolean;

export function withDefault(
  mode: Mode,
  fragment: Fragment,
  read: () => unknown,
  fits: Fits = () => true,
): Fragment {
  if (mode.typeMode === 'output') return resultWithDefault(fragment, read, fits);
  // `read` may be the user's code, and only a document is worth a call to it.
  const value = mode.purpose === 'document' ? constantDefault(read) : undefined;
  // After a transform, the default is a result, which a caller could not send.
  const isShown =
    value !== undefined && (!fragment.rewrites || mayBeOfType(fragment.schema, value));
  const schema = isShown ? both(fragment.schema, { default: value }) : fragment.schema;
  return { ...fragment, schema, isOptional: true, rewrites: true };
}

export function withFallback(
  mode: Mode,
  fragment: Fragment,
  read: () => unknown,
  fits: Fits = () => false,
): Fragment {
  const filled = withDefault(mode, fragment, read, fits);
  const result = { ...filled, steps: undefined, size: undefined, kind: undefined };
  if (mode.typeMode === 'output') {
    return { ...result, isOptional: fragment.isOptional || readsNothing(read) };
  }
  if (mode.purpose === 'document') return result;
  return { ...result, schema: { 'x-reads': fragment.schema } };
}

/** A library does not check a default, so one that breaks the rules is an option of its own. */
function resultWithDefault(fragment: Fragment, read: () => unknown, fits: Fits): Fragment {
  const value = constantDefault(read);
  if (value === undefined) {
    return { ...fragment, isOptional: fragment.isOptional && readsNothing(read), rewrites: true };
  }
  const isCovered = admits(fragment.schema, value) || fits(read());
  const { schema } = isCovered ? fragment : union([fragment, check({ const: value })]);
  const described = both(schema, { default: value });
  return { ...fragment, schema: described, isOptional: false, rewrites: true };
}

function readsNothing(read: () => unknown): boolean {
  try {
    return read() === undefined;
  } catch {
    return false;
  }
}
