// What `forbidNonWhitelisted` demands. It looks at the instance, and not at what was sent.
import { constrain, escapeRegex, type JSONSchema } from '@samewise/schema';
import type { Members } from '../instance.js';
import type { Plan } from '../plan.js';
import type { Context, Variant } from './context.js';
import { droppedKeys } from './dropped-keys.js';

/** Refuses undeclared keys, but for those that class-transformer drops before they are seen. */
export function close(
  node: JSONSchema,
  plan: Plan,
  blank: Members,
  variant: Variant | undefined,
  context: Context,
): void {
  const { takesAll, declared, memberOf } = plan;
  for (const demand of unruledProperties(plan, blank, context))
    constrain(node, { allOf: [demand] });
  if (!takesAll) return;
  node.additionalProperties = false;
  if (context.purpose === 'document') return;

  const ownNames = [...declared].filter((key) => declared.has(memberOf(key).property));
  const tolerated = [...droppedKeys(plan), ...ownNames];
  if (variant && !variant.isKept) tolerated.push(variant.property);
  const names = [...new Set(tolerated)].filter((key) => !Object.hasOwn(node.properties ?? {}, key));
  const prefixes = context.options.transformOptions?.excludePrefixes ?? [];
  const starts = [...prefixes.map(escapeRegex), `(?:${names.map(escapeRegex).join('|')})$`];
  node.patternProperties = { [`^(?:${starts.join('|')})`]: {} };
}

/** One demand for each property that the class sets or exposes, and has no rule for. */
function unruledProperties(plan: Plan, blank: Members, context: Context): JSONSchema[] {
  const { target, exposed, declared, omitted, memberOf } = plan;
  const { exposeUnsetFields = true } = context.options.transformOptions ?? {};
  const demands = new Map<string, JSONSchema>();

  function refuse(property: string, isAlwaysSet: boolean, runsUserCode = false): void {
    if (declared.has(property) || demands.has(property)) return;
    const { name } = memberOf(property);
    if (context.purpose === 'document' || runsUserCode) {
      const message = 'The class sets it, but has no rule for it.';
      const loss = context.lostCheck('forbidNonWhitelisted', message).schema;
      demands.set(property, { properties: { [name]: loss } });
      return;
    }
    // A key that is both required and forbidden fails at its own path, sent or not.
    const required = isAlwaysSet ? [name] : undefined;
    demands.set(property, { properties: { [name]: false }, ...(required && { required }) });
  }

  // A partial class that omits its defaults keeps no property that is undefined.
  const keepsUndefined = omitted.size === 0;
  for (const [property, value] of Object.entries(blank))
    if (keepsUndefined || value !== undefined) refuse(property, true);
  for (const { property, isIgnored, isComputed, transforms } of exposed.map(memberOf)) {
    if (isIgnored || isComputed) continue;
    const isAlwaysSet = exposeUnsetFields && keepsUndefined;
    const hasSetter = property in target.prototype;
    refuse(property, isAlwaysSet, hasSetter || (!isAlwaysSet && transforms.length > 0));
  }
  return [...demands.values()];
}
