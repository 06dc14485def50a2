import type { JSONSchema } from '../model/json-schema.js';
import { ANNOTATIONS, editable } from '../model/nodes.js';
import type { Mode } from '../model/options.js';
import { setName } from '../model/tags.js';
import { omit } from '../model/walk.js';
import { asData } from './data.js';
import type { Fragment } from './fragment.js';

export function annotate(
  mode: Mode,
  fragment: Fragment,
  metadata: object,
  name?: string,
): Fragment {
  const keywords: JSONSchema = {};
  for (const [keyword, given] of Object.entries(omit({ ...metadata }, ['id', '$schema']))) {
    if (mode.purpose === 'validate' && !ANNOTATIONS.includes(keyword)) continue;
    const value = asData(given);
    if (keyword === 'examples' && !Array.isArray(value)) continue;
    if (value !== undefined) keywords[keyword] = value;
  }
  let { schema } = fragment;
  if (Object.keys(keywords).length > 0) schema = { ...editable(schema), ...keywords };
  if (name) schema = setName(editable(schema), name);
  return { ...fragment, schema };
}
