// The checks of lists, objects and files. `Check` says what each means.
import { NOT_UNIQUE } from '../messages.js';
import { measure } from './bounds.js';
import { holdsFile } from './holds-file.js';
import type { CheckRow } from './table.js';

export const keyCount: CheckRow<'keyCount'> = ({ only, except, ...bounds }) => {
  const isCounted = (key: string): boolean =>
    (only?.includes(key) ?? true) && !except?.includes(key);
  return (value) => {
    if (typeof value !== 'object') return undefined;
    return measure(Object.keys(value ?? {}).filter(isCounted).length, bounds, 'key');
  };
};

export const someMember: CheckRow<'someMember'> = ({ isNullCounted }) => {
  // A key such as `toString` is dropped on the way in.
  const isCounted = ([key, member]: [string, unknown]): boolean =>
    !(key in {}) && (isNullCounted || member !== null);
  return (value) => {
    if (typeof value !== 'object' || value === null) return undefined;
    return Object.entries(value).some(isCounted) ? undefined : 'Must not be empty';
  };
};

export const uniqueScalars: CheckRow<'uniqueScalars'> = () => (value) => {
  if (!Array.isArray(value)) return undefined;
  const scalars = value.filter((item) => Object(item) !== item);
  // class-validator cannot find a `NaN`, which a cast may give, and takes that for a repeat.
  return new Set(scalars).size < scalars.length || scalars.includes(NaN) ? NOT_UNIQUE : undefined;
};

export const fileSize: CheckRow<'fileSize'> = (bounds) => (value) =>
  value instanceof Blob ? measure(value.size, bounds, 'byte') : undefined;

export const fileType: CheckRow<'fileType'> = ({ types }) => {
  const message = `Must be a file of type ${types.join(' or ')}`;
  return (value) => (value instanceof Blob && !types.includes(value.type) ? message : undefined);
};

export const notFile: CheckRow<'notFile'> = () => (value) =>
  value instanceof Blob ? 'Must be an object' : undefined;

export const holdsNoFile: CheckRow<'holdsNoFile'> = () => (value) =>
  holdsFile(value) ? 'Must not hold a file' : undefined;
