import { specOf } from '../../packages/core/src/handler/create-handler.js';
import { toPathIssue } from '../../packages/schema/src/validation/issue.js';

/** Validates as a handler does, and counts the reads of the value. It throws past `most`. */
export async function measure(wrap, schema, value, most, slot = 'body') {
  let steps = 0;
  const proxies = new WeakMap();
  function watched(target) {
    if (typeof target !== 'object' || target === null) return target;
    const get = (_, key) => {
      if (++steps > most) throw new Error(`More than ${most} steps`);
      return key === 'constructor' ? target[key] : watched(target[key]);
    };
    if (!proxies.has(target)) proxies.set(target, new Proxy(target, { get }));
    return proxies.get(target);
  }
  const { schemas } = specOf(wrap({ [slot]: schema, handle() {} }));
  const result = await schemas[slot].compile(
    slot === 'body' ? 'input' : 'output',
    100,
  )(watched(value));
  return { result, faults: result.issues?.slice(0, 100).map(toPathIssue), steps };
}
