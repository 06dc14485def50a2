import { type FieldLimits, FieldTree } from '../codec/field-tree.js';
import { decodeFields } from '../codec/fields-decode.js';
import type { Shape } from '../codec/shape.js';
import { parseUrlencoded } from '../codec/urlencoded.js';
import type { Fault } from '../errors/issue.js';

/** Reads a URL's query into the value that its schema judges. */
export function readQuery(
  url: string,
  shape: Shape,
  limits: FieldLimits,
  faults: Fault[],
): unknown {
  const tree = new FieldTree(shape, limits);
  const start = url.indexOf('?');
  const hash = url.indexOf('#');
  if (start >= 0) parseUrlencoded(url.slice(start + 1, hash < 0 ? undefined : hash), tree);
  return decodeFields(tree, false, faults);
}
