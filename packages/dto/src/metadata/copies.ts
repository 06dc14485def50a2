// All copies of class-validator in a process share one storage, so a decorator may come from any of
// them, and each may call another release of validator.js. No record names a version.
import { getMetadataStorage, IsString, isMobilePhone } from 'class-validator';
import type { Constraint } from './records.js';
import { isTestedVersion } from './validator-js.js';

/** Stands for one copy of class-validator. */
export type Copy = object;

let peer: { copy: Copy | undefined; isCurrent: boolean } | undefined;

/** The copy that registered a constraint: each has its own class of records. */
export function copyOf(constraint: Constraint): Copy {
  return constraint.constructor;
}

/** Whether a copy is the installed peer, with the versions that this package's tests try in full. */
export function isTestedCopy(copy: Copy): boolean {
  peer ??= examinePeer();
  return copy === peer.copy && peer.isCurrent && isTestedVersion();
}

function examinePeer(): NonNullable<typeof peer> {
  class Probe {}
  IsString({ validateIf: () => true })(Probe.prototype, 'probe');
  const storage = getMetadataStorage();
  const records = Reflect.get(storage, 'validationMetadatas');
  const [{ constraintCls, validateIf }] = records.get(Probe);
  // A tool that documents every class in the storage is not to find this one.
  records.delete(Probe);
  const [copy] = storage.getTargetValidatorConstraints(constraintCls).map(copyOf);
  // `validateIf` came with 0.15, and Djibouti with the tested validator.js.
  return { copy, isCurrent: validateIf !== undefined && knowsDjibouti() };
}

function knowsDjibouti(): boolean {
  return isMobilePhone('77612345', ['fr-DJ'] as never);
}
