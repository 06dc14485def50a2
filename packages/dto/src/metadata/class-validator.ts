// What class-validator's decorators say of a class. This folder holds all that is known of its insides.
import {
  ARRAY_UNIQUE,
  getMetadataStorage,
  type MetadataStorage,
  type ValidationArguments,
  ValidationTypes,
  type ValidatorConstraintInterface,
  type ValidatorOptions,
} from 'class-validator';
import type { Class } from '../instance.js';
import { withIndexedList } from './array-unique.js';
import { type Condition, isOptional } from './conditions.js';
import { type Copy, copyOf } from './copies.js';
import { delegate } from './delegate.js';
import { type Constraint, isKnownRecord, type Metadata } from './records.js';
import { type Wording, wordingOf } from './wording.js';

/** A constraint on one property. */
export interface Rule extends Wording, Pick<Metadata, 'constraints' | 'each' | 'validateIf'> {
  name: string;
  /** Gives a truthy value for a pass, or a promise of one. */
  test(value: unknown, args: ValidationArguments): unknown;
  /** The copy of class-validator that it comes from. */
  copy: Copy;
  /** Whether it is made as the library makes its own, which a user's rule of the same name is not. */
  looksBuiltIn(): boolean;
}

/** All that class-validator does with one property. */
export interface Checks {
  property: string;
  conditions: Condition[];
  /** `@IsDefined`, which the `skip` options do not reach. */
  presence: Rule[];
  rules: Rule[];
  /** Set by `@ValidateNested`, for a value that is no object. */
  nested: Wording | undefined;
  /** Whether that has `each`, which the library ignores, but which tells that a list is meant. */
  isEachNested: boolean;
  /** Set by `@ValidatePromise`. */
  awaits: boolean;
}

/** The class that `registerDecorator` puts around a plain validator. It holds no state. */
const DELEGATES = /\{\s*return [\w$]+\.validate\([\w$]+, ?[\w$]+\);?\s*\}$/;

/** These throw on a lone surrogate, or on a number such as `1e-7`, in place of refusing it. */
const FRAGILE = ['isByteLength', 'isEmail', 'isNumber'];

/** The decorators that the library runs on a class, inherited ones included. */
export function metadataOf(target: Class, options: ValidatorOptions = {}): Metadata[] {
  const { always = false, strictGroups = false, groups } = options;
  return storageFor(target).getTargetValidationMetadatas(target, '', always, strictGroups, groups);
}

/** The library asks every class that it knows whether it is an ancestor. This view has no others. */
function storageFor(target: Class): MetadataStorage {
  const storage = getMetadataStorage();
  const all: Map<unknown, Metadata[]> = Reflect.get(storage, 'validationMetadatas');
  const lineage = new Set<unknown>([target]);
  for (let each = target.prototype; each; each = Object.getPrototypeOf(each))
    if (all.has(each.constructor)) lineage.add(each.constructor);
  // Of several ancestors, the first that was decorated comes first.
  const owners =
    lineage.size > 2 ? [...all.keys()].filter((key) => lineage.has(key)) : [...lineage];
  const value = new Map(owners.map((owner) => [owner, all.get(owner) ?? []]));
  return Object.create(storage, { validationMetadatas: { value } });
}

/** The properties that have a decorator, in any group. */
export function ruledProperties(target: Class): string[] {
  return [...new Set(metadataOf(target).map(({ propertyName }) => propertyName))];
}

/** The checks of each property that has some under these options. */
export function checksOf(target: Class, options: ValidatorOptions = {}): Map<string, Checks> {
  const byProperty = new Map<string, Metadata[]>();
  for (const metadata of metadataOf(target, options)) {
    const { propertyName: property } = metadata;
    byProperty.set(property, [...(byProperty.get(property) ?? []), metadata]);
  }
  const all = new Map<string, Checks>();
  for (const [property, records] of byProperty) {
    const checks = noChecks(property);
    all.set(property, checks);
    const isKnown = records.every(isKnownRecord);
    for (const metadata of isKnown ? records : records.filter(leadsInside))
      addChecks(checks, metadata, options);
    if (!isKnown) checks.presence.push(delegatedRule(records, options));
  }
  return all;
}

function addChecks(checks: Checks, metadata: Metadata, options: ValidatorOptions): void {
  const { type, constraints } = metadata;
  if (type === ValidationTypes.CONDITIONAL_VALIDATION)
    checks.conditions.push({ isOptional: isOptional(metadata), holds: constraints[0] });
  if (type === ValidationTypes.IS_DEFINED) checks.presence.push(...rulesOf(metadata, options));
  if (type === ValidationTypes.CUSTOM_VALIDATION) checks.rules.push(...rulesOf(metadata, options));
  if (type === ValidationTypes.NESTED_VALIDATION) {
    checks.nested = wordingOf(metadata, options);
    checks.isEachNested = Boolean(metadata.each);
  }
  if (type === ValidationTypes.PROMISE_VALIDATION) checks.awaits = true;
}

/** Whether a record decides if a nested object is checked. Those are never left to the library. */
function leadsInside({ type }: Metadata): boolean {
  return (
    type === ValidationTypes.NESTED_VALIDATION || type === ValidationTypes.CONDITIONAL_VALIDATION
  );
}

/** One rule for all the records of a property, of which one is not known. */
function delegatedRule(records: Metadata[], options: ValidatorOptions): Rule {
  const { name, type } = records.find((metadata) => !isKnownRecord(metadata)) as Metadata;
  const own = records.filter((metadata) => metadata.type !== ValidationTypes.NESTED_VALIDATION);
  return {
    name: name ?? type,
    constraints: [],
    each: false,
    ...delegate(own, options),
    constantMessage: () => undefined,
    copy: Object,
    looksBuiltIn: () => false,
  };
}

/** The checks of a property that is only declared. */
export function noChecks(property: string): Checks {
  return {
    property,
    conditions: [],
    presence: [],
    rules: [],
    nested: undefined,
    isEachNested: false,
    awaits: false,
  };
}

function rulesOf(metadata: Metadata, options: ValidatorOptions): Rule[] {
  const { name, constraints, each, validateIf, constraintCls } = metadata;
  const toRule = (constraint: Constraint): Rule => {
    const isInline = DELEGATES.test(String(constraint.target.prototype.validate));
    // Any other class comes from the library's container, which may give a new instance each time.
    const source = isInline ? { instance: constraint.target.prototype } : constraint;
    const test: Rule['test'] = isInline
      ? source.instance.validate
      : (value, args) => source.instance.validate(value, args);
    return {
      name: name ?? constraint.name,
      constraints,
      each,
      validateIf,
      test: isInline ? hardened(test, name) : test,
      ...wordingOf(metadata, options, source),
      copy: copyOf(constraint),
      looksBuiltIn: () => isInline && hasStockMessage(source.instance, constraints),
    };
  };
  return getMetadataStorage().getTargetValidatorConstraints(constraintCls).map(toRule);
}

function hardened(test: Rule['test'], name = ''): Rule['test'] {
  if (name === ARRAY_UNIQUE) return withIndexedList(test);
  return FRAGILE.includes(name) ? refusingOnThrow(test) : test;
}

function refusingOnThrow(test: Rule['test']): Rule['test'] {
  return (value, args) => {
    try {
      return test(value, args);
    } catch (error) {
      if (error instanceof URIError || error instanceof TypeError) return false;
      throw error;
    }
  };
}

function hasStockMessage(validator: ValidatorConstraintInterface, constraints: unknown[]): boolean {
  try {
    const args = { value: '', constraints, targetName: '', object: {}, property: '' };
    return validator.defaultMessage?.(args).includes('$property') ?? false;
  } catch {
    return false;
  }
}
