// The rules that meet the instance which class-transformer makes of an object.
import { escapeRegex, type JSONSchema } from '@samewise/schema';
import { blankOf, type Members } from '../../instance.js';
import type { Plan } from '../../plan.js';
import { droppedKeys } from '../dropped-keys.js';
import { all, when } from '../keywords.js';
import { checked, lost, type Row, type RuleUse, roughly } from './row.js';

/** The rules of objects. */
export const OBJECT_ROWS: Record<string, Row> = {
  isObject: () => ({ type: 'object' }),
  isNotEmptyObject: (use) => all({ type: 'object' }, bySubtype(use, someMember)),
  isInstance,
};

/** Converts a rule once for each class that an object may become. */
function bySubtype(use: RuleUse, row: (use: RuleUse) => JSONSchema): JSONSchema {
  const { kit, union } = use;
  if (!union) return row(use);
  if (kit.typeMode === 'output' || kit.purpose === 'document')
    return lost(use, 'It depends on the subtype.');
  const taggedAs = (...names: unknown[]): JSONSchema => ({
    properties: { [union.property]: kit.literals(names).schema },
    required: [union.property],
  });
  const subtypes = [...union.plans].map(([name, plan]) =>
    when(taggedAs(name), row({ ...use, plan })),
  );
  return { allOf: [...subtypes, { if: taggedAs(...union.plans.keys()), else: row(use) }] };
}

function isInstance(use: RuleUse<[unknown]>): JSONSchema {
  const { kit, union } = use;
  const [type] = use.args;
  const native = kit.instance(type);
  if (native) return native.schema;
  if (type === Array) return { type: 'array' };
  if (type === Object) return { type: ['object', 'array'] };
  const plans = [use.plan, ...(union?.plans.values() ?? [])];
  if (plans.every((plan) => isInstanceFrom({ ...use, plan }))) return { type: 'object' };
  const isSent = kit.typeMode === 'input' && kit.purpose === 'validate';
  if (!isSent) return lost(use, 'JSON has no instances of this class.');
  if (!union) return { not: {} };
  const verdicts = bySubtype(use, (each) => (isInstanceFrom(each) ? {} : { not: {} }));
  return all({ type: 'object' }, verdicts);
}

function isInstanceFrom({ plan, accepts }: RuleUse): boolean {
  return plan !== undefined && accepts(Object.create(plan.target.prototype));
}

function someMember(use: RuleUse): JSONSchema {
  const { kit, plan } = use;
  // The option `nullable` means the opposite in 0.14.0.
  const isNullCounted = use.accepts({ member: null });
  // The key that was counted may be undeclared, and so be stripped from the result.
  if (plan && kit.typeMode === 'output') return {};
  const unsent = plan ? unsentMembers(plan, use) : {};
  // An instance that has fields is never empty, whether they are given or not.
  if (isNullCounted && Object.keys(unsent).length > 0) return {};
  const defaults = Object.keys(unsent).filter((key) => unsent[key] != null);
  if (kit.purpose === 'document') {
    if (defaults.length > 0) return roughly(use, {}, 'A null replaces a default.');
    if (isNullCounted) return roughly(use, { minProperties: 1 }, 'Some keys are dropped first.');
    return all({ minProperties: 1 }, lost(use));
  }
  if (plan && mayMakeUpValue(plan, isNullCounted))
    return lost(use, 'A function may give a property its value.');
  return someKeptMember(use, isNullCounted, defaults);
}

/** Demands a key that arrives, or else a property with a default that no `null` replaces. */
function someKeptMember(use: RuleUse, isNullCounted: boolean, defaults: string[]): JSONSchema {
  const { kit, plan, union } = use;
  const { excludePrefixes: prefixes = [], strategy } = kit.options.transformOptions ?? {};
  const tags = union && !union.isKept ? [union.property] : [];
  const dropped = [...tags, ...(plan ? droppedKeys(plan) : [])].filter((key) => !(key in {}));
  const takesAll = plan ? plan.takesAll : strategy !== 'excludeAll';
  if (takesAll && dropped.length + prefixes.length + defaults.length === 0)
    return all({ minProperties: 1 }, checked(use, { name: 'someMember', isNullCounted }));

  const except = [...dropped, ...Object.getOwnPropertyNames(Object.prototype)];
  const arrives = (key: string): boolean =>
    !except.includes(key) && !prefixes.some((prefix) => key.startsWith(prefix));
  const only = takesAll ? undefined : (plan?.exposed ?? []).filter(arrives);
  if (isNullCounted && (only || prefixes.length === 0)) {
    const keys = only ? { only } : { except };
    return all({ minProperties: 1 }, checked(use, { name: 'keyCount', ...keys, min: 1 }));
  }

  const replaced = defaults.map((property) => wireNameOf(property, plan));
  if (!replaced.every((name) => only?.includes(name) ?? arrives(name))) return {};
  const uncounted: JSONSchema = isNullCounted ? { not: {} } : { type: 'null' };
  const starts = [...prefixes.map(escapeRegex), `(?:${except.map(escapeRegex).join('|')})$`];
  const empty: JSONSchema = only
    ? { properties: Object.fromEntries(only.map((key) => [key, uncounted])) }
    : { patternProperties: { [`^(?:${starts.join('|')})`]: {} }, additionalProperties: uncounted };
  if (replaced.length > 0) empty.required = replaced;
  return { not: { type: 'object', ...empty } };
}

/** The own properties of the instance that an empty object becomes. */
function unsentMembers({ target, exposed, omitted, memberOf }: Plan, { kit }: RuleUse): Members {
  const { exposeDefaultValues, exposeUnsetFields = true } = kit.options.transformOptions ?? {};
  const members = { ...blankOf(target) };
  const set = exposeUnsetFields ? exposed.map(memberOf) : [];
  for (const { property, isIgnored, isComputed } of set) {
    if (isIgnored || isComputed || omitted.has(property)) continue;
    members[property] = exposeDefaultValues ? members[property] : undefined;
  }
  if (omitted.size === 0) return members;
  return Object.fromEntries(Object.entries(members).filter(([, value]) => value !== undefined));
}

/** A transform runs on a `null`, and that of an exposed property on nothing at all. */
function mayMakeUpValue({ fields, exposed, memberOf }: Plan, isNullCounted: boolean): boolean {
  const members = [...exposed.map(memberOf), ...(isNullCounted ? [] : fields)];
  return members.some(({ transforms }) => transforms.length > 0);
}

function wireNameOf(property: string, plan: Plan | undefined): string {
  return plan?.memberOf(property).name ?? property;
}
