// The records that class-validator keeps of decorators.
import { getMetadataStorage, type MetadataStorage, ValidationTypes } from 'class-validator';
import type { Class } from '../instance.js';

/** One use of a decorator. */
export type Metadata = ReturnType<MetadataStorage['getTargetValidationMetadatas']>[number];
/** The function behind a decorator. */
export type Constraint = ReturnType<MetadataStorage['getTargetValidatorConstraints']>[number];

/** The kinds of record that this package runs. */
const TYPES: string[] = [
  ValidationTypes.CONDITIONAL_VALIDATION,
  ValidationTypes.CUSTOM_VALIDATION,
  ValidationTypes.IS_DEFINED,
  ValidationTypes.NESTED_VALIDATION,
  ValidationTypes.PROMISE_VALIDATION,
  ValidationTypes.WHITELIST,
];

/** The members of a record. The type makes an upgrade that adds one fail to compile. */
const MEMBERS: Record<keyof Metadata, true> = {
  always: true,
  constraintCls: true,
  constraints: true,
  context: true,
  each: true,
  groups: true,
  message: true,
  name: true,
  propertyName: true,
  target: true,
  type: true,
  validateIf: true,
  validationTypeOptions: true,
};

/** Whether a record is of a kind, and has only options, that this package knows. */
export function isKnownRecord(metadata: Metadata): boolean {
  const isKnown = ([key, value]: [string, unknown]): boolean =>
    value === undefined || Object.hasOwn(MEMBERS, key);
  return TYPES.includes(metadata.type) && Object.entries(metadata).every(isKnown);
}

/** Puts a decorator's record on a class. */
export function addMetadata(target: Class, metadata: Omit<Metadata, 'target'>): void {
  getMetadataStorage().addValidationMetadata({ ...metadata, target });
}
