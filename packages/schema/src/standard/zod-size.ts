// Zod's own converter has no budget. On a schema with no end it runs until the stack is full, and
// leaves so many levels resolved that the next `parse` fills it too.

/** How many containers may come from getters, and how deep a schema may lie. */
const MOST_FROM_GETTERS = 2500;
const DEEPEST = 1000;
/** From each schema that has a getter, Zod walks all that it reaches. */
const MOST_STEPS = 2_000_000;

const CONTAINER = /^(?:object|array|tuple|record)$/;

interface Definition {
  type: string;
  getter(): unknown;
  _cachedInner?: unknown;
}

interface Schema {
  _zod: { def: Definition };
}

/** Whether a Zod schema may have no end, or would take long. It leaves the schema's getters unresolved. */
export function isTooLargeForZod(root: unknown): boolean {
  const seen = new Set<Definition>();
  const queue = isSchema(root) ? [{ def: root._zod.def, depth: 0, isFromGetter: false }] : [];
  let fromGetters = 0;
  let withGetters = 0;
  for (const { def, depth, isFromGetter } of queue) {
    if (depth > DEEPEST || fromGetters > MOST_FROM_GETTERS) return true;
    const { children, hasGetters } = look(def);
    if (hasGetters && ++withGetters * seen.size > MOST_STEPS) return true;
    for (const { _zod: child } of children.filter(isSchema)) {
      if (seen.has(child.def)) continue;
      seen.add(child.def);
      const next = { def: child.def, depth: depth + 1, isFromGetter: isFromGetter || hasGetters };
      queue.push(next);
      if (next.isFromGetter && CONTAINER.test(child.def.type)) fromGetters++;
    }
  }
  return false;
}

function look(def: Definition): { children: unknown[]; hasGetters: boolean } {
  if (def.type === 'lazy')
    return { children: [def._cachedInner ?? def.getter()], hasGetters: true };
  const { shape, ...fields } = Object.getOwnPropertyDescriptors(def as object);
  // A default is a getter too, and may run the user's code.
  const children = Object.values(fields).flatMap(({ value }) => value);
  const members: object = shape?.value ?? Object(shape?.get).raw ?? {};
  const hasGetters = Object.values(Object.getOwnPropertyDescriptors(members)).some(
    ({ get }) => get,
  );
  return { children: [...children, ...Object.values(members)], hasGetters };
}

function isSchema(value: unknown): value is Schema {
  return (value as Partial<Schema> | null | undefined)?._zod?.def !== undefined;
}
