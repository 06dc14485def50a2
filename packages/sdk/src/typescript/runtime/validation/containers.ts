import { hasRepeat } from '../../../../../ajv-client/src/repeats.js';
import { hasOwn } from '../../../../../schema/src/model/values.js';
import type { Schema } from '../route.js';
import { matches } from './scalars.js';
import type { Node, Scope } from './scope.js';
import type { Verdict } from './verdict.js';

/** Checks the keywords of a list, and its items. */
export function checkList(node: Node, list: unknown[], verdict: Verdict, scope: Scope): void {
  const { prefixItems = [], items = true, minItems = 0, maxItems = Infinity } = node;
  const { min = 0, max = Infinity } = node['x-positions'] ?? {};
  const { length } = list;
  if (length < min) {
    for (let key = length; key < min; key++) verdict.fail('required', { key });
  } else if (length > max) verdict.fail('additionalProperties', { key: max });
  else if (length < minItems) verdict.fail('minItems', { limit: minItems });
  else if (length > maxItems) verdict.fail('maxItems', { limit: maxItems });
  else if (items === false && length > prefixItems.length)
    verdict.fail('items', { limit: prefixItems.length });

  const end = typeof items === 'boolean' ? Math.min(length, prefixItems.length) : length;
  for (let index = 0; index < end && !verdict.isFull; index++)
    verdict.add(scope.evaluateMember(prefixItems[index] ?? items, list[index]), index);
  if (node.uniqueItems && hasRepeat(list, scope)) verdict.fail('uniqueItems');
  checkContains(node, list, verdict, scope);
}

/** Checks the keywords of an object, and its properties. A file has none. */
export function checkObject(node: Node, given: object, verdict: Verdict, scope: Scope): void {
  const object = (given instanceof Blob ? {} : given) as Record<string, unknown>;
  const entries = Object.entries(object);
  const { minProperties = 0, maxProperties = Infinity, properties = {} } = node;

  function demand(keyword: string, keys: string[] = []): void {
    for (const key of keys) {
      if (hasOwn(object, key)) continue;
      const schema = hasOwn(properties, key) ? properties[key] : undefined;
      if (scope.mayBeAdded(key, schema ?? true)) verdict.isUnsure = true;
      else verdict.fail(keyword, { key });
    }
  }

  if (entries.length < minProperties) verdict.fail('minProperties', { limit: minProperties });
  if (entries.length > maxProperties) verdict.fail('maxProperties', { limit: maxProperties });
  demand('required', node.required);
  for (const [key, others] of Object.entries(node.dependentRequired ?? {})) {
    if (hasOwn(object, key) && !scope.mayBeDropped(object[key]))
      demand('dependentRequired', others);
  }
  for (const [key, member] of entries) {
    if (verdict.isFull) return;
    checkProperty(node, key, member, verdict, scope);
  }
}

function checkProperty(
  node: Node,
  key: string,
  member: unknown,
  verdict: Verdict,
  scope: Scope,
): void {
  const { properties = {}, patternProperties = {}, additionalProperties, propertyNames } = node;
  if (propertyNames !== undefined && !scope.mayBeDropped(member)) {
    const name = scope.evaluate(propertyNames, key);
    if (name.fails) verdict.fail('propertyNames', { key });
    verdict.isUnsure ||= name.isUnsure;
  }
  const schemas = hasOwn(properties, key) ? [properties[key] as Schema] : [];
  for (const [pattern, schema] of Object.entries(patternProperties)) {
    const isMatch = matches(pattern, key);
    if (isMatch !== false) schemas.push(isMatch ? schema : { 'x-unsure': true });
  }
  if (schemas.length === 0 && additionalProperties !== undefined) {
    if (additionalProperties === false) verdict.fail('additionalProperties', { key });
    else schemas.push(additionalProperties);
  }
  for (const schema of schemas) verdict.add(scope.evaluateMember(schema, member), key);
}

function checkContains(node: Node, list: unknown[], verdict: Verdict, scope: Scope): void {
  const { contains, minContains = 1, maxContains = Infinity } = node;
  if (contains === undefined) return;
  const possible = list
    .map((item) => scope.evaluateMember(contains, item))
    .filter(({ fails }) => !fails);
  const sure = scope.isText ? 0 : possible.filter(({ surelyPasses }) => surelyPasses).length;
  if (possible.length < minContains || sure > maxContains) verdict.fail('contains');
  else if (sure < minContains || possible.length > maxContains) verdict.isUnsure = true;
}
