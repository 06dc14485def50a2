import type { TypeMode } from '@samewise/schema';
import { isClass } from './dto.js';
import { isDecorated } from './foreign.js';
import type { Members } from './instance.js';
import { blankOf, type Class } from './instance.js';
import { designTypeOf, lineageOf } from './metadata/class-transformer.js';
import {
  type Checks,
  checksOf,
  noChecks,
  type Rule,
  ruledProperties,
} from './metadata/class-validator.js';
import { type Mapping, type Member, mappingOf } from './metadata/mapping.js';
import { omittedOf } from './metadata/omitted.js';
import { type DtoOptions, isSkipped } from './options.js';
import type { Run } from './run/run.js';

/** A declared property, as both libraries see it. */
export interface Field extends Checks, Member {
  targetName: string;
  /** `presence`, then `rules`. */
  sequence: Rule[];
  /** Whether a value that is given for it arrives. */
  isRead: boolean;
  /** Whether it is read even when it is not given. */
  isExposed: boolean;
  /** Whether its rules seem to refuse a missing value, as far as their names tell. */
  needsValue: boolean;
}

/** All that the decorators of a class say, under one set of options. */
export interface Plan extends Omit<Mapping, 'keyOf'> {
  target: Class;
  fields: Field[];
  declared: Set<string>;
  /** The properties that a partial class leaves out unless they are sent. */
  omitted: Set<string>;
  isDecorated: boolean;
  /** Whether it has defaults or methods that its getters and transforms may use on a plain result. */
  lendsMembers: boolean;
  /** For a class that is not decorated: the instances that were filled from a request. */
  filled: WeakSet<object>;
  /** Made on first use. */
  required: string[] | undefined;
  fill: Filler | undefined;
  check: Checker | undefined;
}

/** Copies the keys of a source to an instance. */
export type Filler = (instance: Members, source: Members) => void;

/** Checks the fields of an instance. */
export type Checker = (object: Members, run: Run) => void;

/** Gives the plan of a class. */
export type Planner = (target: Class) => Plan;

/** Callers choose their undeclared keys, so only so many, and none longer, are remembered. */
const MOST_KEYS = 256;

/** The library's rules that a missing value passes. */
const NEGATIVE_RULES = ['isEmpty', 'notEquals', 'isNotIn'];

/** Makes a planner that reads each class once, when it is first met. */
export function createPlanner(options: DtoOptions, typeMode: TypeMode): Planner {
  const plans = new WeakMap<Class, Plan>();
  // Each object asks for its plan several times, and the items of a list ask for the same one.
  let last: Plan | undefined;
  return (target) => {
    if (last?.target === target) return last;
    let plan = plans.get(target);
    if (!plan) {
      plan = createPlan(target, options, typeMode);
      plans.set(target, plan);
    }
    last = plan;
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
    const needsValue = refusesAbsence(own, options);
    return { ...own, ...member, targetName: target.name, sequence, isRead, isExposed, needsValue };
  });
  const fields = isInput ? all : all.filter(({ isRead }) => isRead);
  return {
    target,
    takesAll,
    exposed,
    fields,
    declared: new Set(fields.map(({ property }) => property)),
    omitted: omittedOf(target),
    isDecorated: isDecorated(target),
    lendsMembers: !isInput && lendsMembers(target, fields),
    filled: new WeakSet(),
    required: undefined,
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

function refusesAbsence({ conditions, presence, rules }: Checks, options: DtoOptions): boolean {
  if (conditions.length > 0) return false;
  const applied = isSkipped(undefined, options.validatorOptions)
    ? presence
    : [...presence, ...rules];
  return applied.some(({ name, validateIf }) => !validateIf && !NEGATIVE_RULES.includes(name));
}

function lendsMembers(target: Class, fields: Field[]): boolean {
  const runsCode = ({ property, transforms }: Field): boolean =>
    transforms.length > 0 || property in target.prototype;
  if (!fields.some(runsCode)) return false;
  // Every prototype has a `constructor`.
  const hasMethods = lineageOf(target).some(
    ({ prototype }) => Reflect.ownKeys(prototype).length > 1,
  );
  return hasMethods || Object.values(blankOf(target)).some((value) => value !== undefined);
}
