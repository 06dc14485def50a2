/** The method by which an imitation gives the platform's own object. It makes that on first use. */
export const PLATFORM: unique symbol = /* @__PURE__ */ Symbol.for('samewise.platform');

interface Imitation {
  [PLATFORM](): object;
}

/**
 * Makes a class pass for one of the platform's. Whatever it does not define goes to the real object.
 * Up to Node 22, `new Request(other)` reads the `internals` of the other, so they are forwarded too.
 */
export function imitate(
  { prototype }: { prototype: Imitation },
  platform: { prototype: object },
  internals: symbol[] = [],
): void {
  for (const key of [...keysOf(platform.prototype), ...internals]) {
    if (key === Symbol.toStringTag || Object.hasOwn(prototype, key)) continue;
    const member = Object.getOwnPropertyDescriptor(platform.prototype, key);
    const forwarder = typeof member?.value === 'function' ? forwardCall(key) : forwardRead(key);
    Object.defineProperty(prototype, key, { ...forwarder, configurable: true });
  }
  Reflect.deleteProperty(prototype, 'constructor');
  Object.setPrototypeOf(prototype, platform.prototype);
}

/** Another server adapter may have put a subclass in the place of the global. */
function keysOf(prototype: object | null): (string | symbol)[] {
  if (prototype === null || prototype === Object.prototype) return [];
  return [...Reflect.ownKeys(prototype), ...keysOf(Object.getPrototypeOf(prototype))];
}

function forwardCall(key: string | symbol): PropertyDescriptor {
  return {
    writable: true,
    value(this: Imitation, ...args: unknown[]): unknown {
      const real = this[PLATFORM]();
      return Reflect.apply(Reflect.get(real, key), real, args);
    },
  };
}

function forwardRead(key: string | symbol): PropertyDescriptor {
  return {
    get(this: Imitation): unknown {
      return Reflect.get(this[PLATFORM](), key);
    },
  };
}
