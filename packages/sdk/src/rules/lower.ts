import {
  type Check,
  type JSONSchema,
  type Step,
  type Subschema,
  transform,
} from '@samewise/schema';

/** What a language's runtime can check exactly. Each gives its own form of a rule, or nothing. */
export interface Dialect {
  pattern(source: string, flags: string): string | object | undefined;
  /** A stored contract may hold a name that this release does not know. */
  check(check: Check): object | undefined;
  step(step: Step): object | undefined;
  /** Keywords that refuse nothing, but that its package needs. */
  keeps?: readonly string[];
}

/** The keywords that every runtime runs as they are. */
const CHECKED = new Set([
  ...['$ref', 'type', 'const', 'enum', 'allOf', 'anyOf', 'oneOf', 'not', 'if', 'then', 'else'],
  ...['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
  ...['minLength', 'maxLength', 'prefixItems', 'items', 'minItems', 'maxItems', 'uniqueItems'],
  ...['contains', 'minContains', 'maxContains', 'properties', 'additionalProperties', 'required'],
  ...['propertyNames', 'minProperties', 'maxProperties', 'dependentRequired'],
  ...['x-native', 'x-positions', 'x-format', 'x-messages'],
]);

/** Keywords that may refuse a value, and that no runtime runs. */
const UNCHECKED = new Set([
  ...['format', 'unevaluatedProperties', 'unevaluatedItems', 'dependentSchemas', 'dependencies'],
  '$dynamicRef',
]);

/**
 * Cuts a `validate` schema down to what a runtime checks. A node that loses a rule is marked
 * `x-unsure`, since its passing then proves nothing to a `not`, an `if` or a `oneOf` around it.
 * `leave` is told the name of each such rule. `link` gives a reference as the runtime knows it.
 */
export function lower(
  schema: Subschema,
  dialect: Dialect,
  link: (ref: string) => string | undefined,
  leave: (rule: string) => void,
): Subschema {
  if (typeof schema === 'boolean') return schema;
  return transform(schema, (node) => {
    const rules: JSONSchema = {};

    function keep(keyword: string, value: unknown, rule = keyword): void {
      if (value !== undefined) rules[keyword] = value;
      else {
        rules['x-unsure'] = true;
        leave(rule);
      }
    }

    for (const [keyword, value] of Object.entries(node)) {
      if (value === undefined) continue;
      if (keyword === '$ref') keep(keyword, link(value as string));
      else if (CHECKED.has(keyword) || dialect.keeps?.includes(keyword)) keep(keyword, value);
      else if (UNCHECKED.has(keyword)) keep(keyword, undefined);
    }
    if (node.pattern !== undefined)
      keep('pattern', dialect.pattern(node.pattern, 'u'), node['x-format']);
    if (node.patternProperties) {
      keep('patternProperties', lowerKeys(node.patternProperties, dialect));
      // Without the patterns, no key is known to be an additional one.
      if (!rules.patternProperties) delete rules.additionalProperties;
    }
    for (const stored of node['x-checks'] ?? []) {
      const check = dialect.check(stored as Check);
      keep('x-checks', check && [...(rules['x-checks'] ?? []), check], stored.name);
    }
    const after = node['x-after'];
    if (after) {
      const steps = after.steps.map((step) => dialect.step(step as Step));
      const unknown = after.steps[steps.indexOf(undefined)];
      keep('x-after', unknown ? undefined : { steps, schema: after.schema }, unknown?.name);
      const shared = sharedMessagesOf(node, after.schema);
      if (shared.length > 0) rules['x-messages'] = [...(node['x-messages'] ?? []), ...shared];
    }
    return rules;
  });
}

/** A rule that follows a step, as a length does a trim, may be repeated before it with no message. */
function sharedMessagesOf(
  node: JSONSchema,
  after: Subschema,
): NonNullable<JSONSchema['x-messages']> {
  if (typeof after === 'boolean') return [];
  const worded = new Set(node['x-messages']?.map(({ keyword }) => keyword));
  const isRepeated = (keyword: string): boolean =>
    keyword !== 'type' && keyword in node && node[keyword] === after[keyword];
  return (after['x-messages'] ?? []).filter(
    ({ keyword }) => isRepeated(keyword) && !worded.has(keyword),
  );
}

/** A key's pattern must stay one text. */
function lowerKeys(
  byPattern: Record<string, Subschema>,
  dialect: Dialect,
): Record<string, Subschema> | undefined {
  const entries = Object.entries(byPattern).map(
    ([source, schema]) => [dialect.pattern(source, 'u'), schema] as const,
  );
  const sources = new Set(entries.map(([source]) => source));
  const isExact = sources.size === entries.length && [...sources].every(isText);
  return isExact ? Object.fromEntries(entries) : undefined;
}

function isText(value: unknown): boolean {
  return typeof value === 'string';
}
