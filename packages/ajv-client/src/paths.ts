import type { ErrorObject } from 'ajv';

/** The parameters by which Ajv names a key, where the server reports the key's own path. */
const KEY_PARAMETERS = [
  'missingProperty',
  'additionalProperty',
  'unevaluatedProperty',
  'propertyName',
];

/** An issue shows the first 1,000 characters of a key, and one more tells it that there are others. */
const LONGEST_KEY = 1001;

/** A key as it stands in the path of an error. */
export function pathSegment(key: string): string {
  return key.slice(0, LONGEST_KEY).replace(/~/g, '~0').replace(/\//g, '~1');
}

/** The number of keys in the path of an error. */
export function depthOf(instancePath: string): number {
  return instancePath.split('/').length - 1;
}

/** The key that an error names beyond its own path, if it names one. */
export function keyOf({ params }: ErrorObject): (string | number)[] {
  const parameter = KEY_PARAMETERS.find((name) => name in params);
  return parameter ? [params[parameter]] : [];
}
