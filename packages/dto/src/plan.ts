import type { TypeMode } from '@samewise/core/internal';
import { type Class, isClass } from './dto.js';
import { designTypeOf } from './metadata/class-transformer.js';
import {
  type Checks,
  checksOf,
  noChecks,
  type Rule,
  ruledProperties,
} from './metadata/class-validator.js';
import { type Mapping, type Member, mappingOf } from './metadata/mapping.js';
import type { DtoOptions } from './options.js';
import type { Checker, Filler } from './run/generate.js';

/** A declared property, as both libraries see it. */
export interface Field extends Checks, Member {
  targetName: string;
  /** `presence`, then `rules`. */
  sequence: Rule[];
  /** Whether a value that is given for it arrives. */
  isRead: boolean;
  /** Whether it is read even when it is not given. */
  isExposed: boolean;
}

/** All that the decorators of a class say, under one set of options. */
export interface Plan extends Omit<Mapping, 'keyOf'> {
  target: Class;
  fields: Field[];
  declared: Set<string>;
  /** Made on first use. */
  fill: Filler | undefined;
  check: Checker | undefined;
}

/** Gives the plan of a class. */
export type Planner = (target: Class) => Plan;

/** Callers choose their undeclared keys, so only so many, and none longer, are remembered. */
const MOST_KEYS = 256;

/** Makes a planner that reads each class once, when it is first met. */
export function createPlanner(options: DtoOptions, typeMode: TypeMode): Planner {
  const plans = new WeakMap<Class, Plan>();
  return (target) => {
    let plan = plans.get(target);
    if (!plan) {
      plan = createPlan(target, options, typeMode);
      plans.set(target, plan);
    }
    return plan;
  };
}

function createPlan(target: Class, options: DtoOptions, typeMode: TypeMode): Plan {
  const mapping = mappingOf(target, options.transformOptions ?? {}, typeMode);
  const { takesAll, exposed } = mapping;
  const checks = checksOf(target, options.validatorOptions);
  const isInput = typeMode === 'input';
  // A response class often has no rules, only `@Expose`.
  const properties = isInput ? checks.keys() : new Set([...ruledProperties(target), ...exposed]);
  const members = new Map(exposed.map((key) => [key, mapping.memberOf(key)]));

  const all = [...properties].map((property): Field => {
    const key = mapping.keyOf(property);
    const member = mapping.memberOf(key);
    const own = checks.get(property) ?? noChecks(property);
    const declaredType = own.nested && !member.transforms.length && designTypeOf(target, property);
    if (isClass(declaredType)) member.typing ??= { type: declaredType };
    members.set(key, member);
    const isExposed = exposed.includes(key);
    const isRead = !member.isIgnored && (takesAll || isExposed) && !(isInput && member.isComputed);
    const sequence = [...own.presence, ...own.rules];
    return { ...own, ...member, targetName: target.name, sequence, isRead, isExposed };
  });
  const fields = isInput ? all : all.filter(({ isRead }) => isRead);
  return {
    target,
    takesAll,
    exposed,
    fields,
    declared: new Set(fields.map(({ property }) => property)),
    fill: undefined,
    check: undefined,
    memberOf(key) {
      let member = members.get(key);
      if (member) return member;
      member = mapping.memberOf(key);
      if (members.size < MOST_KEYS && key.length < MOST_KEYS) members.set(key, member);
      return member;
    },
  };
}
