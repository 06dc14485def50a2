// All that this package knows of class-validator's insides.
import {
  ARRAY_UNIQUE,
  getMetadataStorage,
  type MetadataStorage,
  type ValidationArguments,
  ValidationTypes,
  type ValidatorConstraintInterface,
  type ValidatorOptions,
} from 'class-validator';
// @ts-expect-error: its types are in another folder.
import { ValidationUtils } from 'class-validator/cjs/validation/ValidationUtils.js';
import type { Class } from '../instance.js';
import { withIndexedList } from './array-unique.js';

/** One use of a decorator. */
export type Metadata = ReturnType<MetadataStorage['getTargetValidationMetadatas']>[number];
type Constraint = ReturnType<MetadataStorage['getTargetValidatorConstraints']>[number];

/** Words a failure, as the library would. */
export type Wording = (args: ValidationArguments) => string;

/** A constraint on one property. */
export interface Rule extends Pick<Metadata, 'constraints' | 'each' | 'validateIf'> {
  name: string;
  /** Gives a truthy value for a pass, or a promise of one. */
  test(value: unknown, args: ValidationArguments): unknown;
  word: Wording;
  /** Whether it is made as the library makes its own, which a user's rule of the same name is not. */
  looksBuiltIn(): boolean;
}

/** All that class-validator does with one property. */
export interface Checks {
  property: string;
  /** `@IsOptional` and `@ValidateIf`: unless all hold, nothing is checked. */
  conditions: { name?: string; holds(object: object, value: unknown): unknown }[];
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

/** A message quotes no more of a value. Each `$` in it is a pattern to the library's `replace`. */
const LONGEST_QUOTE = 1000;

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

/** Puts a decorator's record on a class. */
export function addMetadata(target: Class, metadata: Omit<Metadata, 'target'>): void {
  getMetadataStorage().addValidationMetadata({ ...metadata, target });
}

/** The checks of each property that has some under these options. */
export function checksOf(target: Class, options: ValidatorOptions = {}): Map<string, Checks> {
  const all = new Map<string, Checks>();
  for (const metadata of metadataOf(target, options)) {
    const { propertyName: property, type, name, constraints } = metadata;
    const checks = all.get(property) ?? noChecks(property);
    all.set(property, checks);
    if (type === ValidationTypes.CONDITIONAL_VALIDATION) {
      checks.conditions.push({ name, holds: constraints[0] });
    }
    if (type === ValidationTypes.IS_DEFINED) checks.presence.push(...rulesOf(metadata, options));
    if (type === ValidationTypes.CUSTOM_VALIDATION)
      checks.rules.push(...rulesOf(metadata, options));
    if (type === ValidationTypes.NESTED_VALIDATION) {
      checks.nested = wording(metadata, options);
      checks.isEachNested = Boolean(metadata.each);
    }
    if (type === ValidationTypes.PROMISE_VALIDATION) checks.awaits = true;
  }
  return all;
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
      word: wording(metadata, options, source),
      looksBuiltIn: () => isInline && hasStockMessage(source.instance, constraints),
    };
  };
  return getMetadataStorage().getTargetValidatorConstraints(constraintCls).map(toRule);
}

function wording(
  { message }: Metadata,
  { dismissDefaultMessages }: ValidatorOptions,
  source?: { instance: ValidatorConstraintInterface },
): Wording {
  return (args) => {
    const template =
      message || (!dismissDefaultMessages && source?.instance.defaultMessage?.(args));
    const text = typeof template === 'function' ? template(args) : template;
    const { value } = args;
    const isLong = typeof value === 'string' && value.length > LONGEST_QUOTE;
    const quoted = isLong ? { ...args, value: `${value.slice(0, LONGEST_QUOTE)}…` } : args;
    return ValidationUtils.replaceMessageSpecialTokens(text, quoted) || 'Is not valid';
  };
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
