import type { Expected } from '../codec/expected.js';
import { type FieldLimits, FieldTree } from '../codec/field-tree.js';
import { decodeFields } from '../codec/fields-decode.js';
import { FlatFields } from '../codec/flat-fields.js';
import { parseUrlencoded } from '../codec/urlencoded.js';
import type { PathIssue } from '../errors/issue.js';

/** Reads a URL's query into the value that its schema judges. */
export function readQuery(
  url: string,
  expected: Expected,
  limits: FieldLimits,
  issues: PathIssue[],
): unknown {
  const start = url.indexOf('?');
  const hash = url.indexOf('#');
  const text = start < 0 ? '' : url.slice(start + 1, hash < 0 ? undefined : hash);
  // The short way cannot stop at a limit, so it is for short queries.
  if (text.length < 2048) {
    const flat = new FlatFields(expected, limits.fields);
    parseUrlencoded(text, flat);
    if (flat.value) return flat.value;
  }
  const tree = new FieldTree(expected, limits);
  parseUrlencoded(text, tree);
  return decodeFields(tree, false, issues);
}
