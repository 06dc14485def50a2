import { hasOwn } from '@samewise/schema/internal';
import type { Paths, PathValue } from './paths.js';

/** Sets the value at a dotted path, in place, and makes the objects and lists that are missing. */
export function setValue<Target extends object, Path extends Paths<Target> & string>(
  object: Target,
  path: Path,
  value: PathValue<Target, Path>,
): Target {
  const keys = path.split('.');
  const cannotSet = (reason: string): TypeError =>
    new TypeError(`Cannot set "${path}": ${reason}.`);
  if (keys.includes('__proto__')) throw cannotSet('the key "__proto__" is not allowed');
  let parent = object as Record<string, unknown>;
  let key = keys.shift() as string;
  for (const next of keys) {
    // What is inherited, such as `constructor`, is shared with other objects.
    const own = hasOwn(parent, key) ? parent[key] : undefined;
    const child = own ?? (/^\d+$/.test(next) ? [] : {});
    if (typeof child !== 'object') throw cannotSet(`"${key}" holds a ${typeof child}`);
    if (child !== own) parent[key] = child;
    parent = child as typeof parent;
    key = next;
  }
  parent[key] = value;
  return object;
}
