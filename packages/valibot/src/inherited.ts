// `v.message` and `v.config` give their message to every rule inside that has none of its own.
import { contextOf, inContext } from './context.js';
import { isKnown, type Node } from './internals.js';
import { carriesMessages } from './messages.js';
import type { ValibotKit } from './options.js';
import { type Config, isWrapped, kindOf, run } from './run.js';

/** The kit for a schema's row. It has the context of the schema's rules, and hands that down. */
export function kitFor(kit: ValibotKit, schema: Node): ValibotKit {
  if (!carriesMessages(kit)) return kit;
  const outer = { ...kit.context, ...contextOf(schema) };
  const isWrapper = isKnown(schema) && isWrapped(schema) && kindOf(schema) === 'sealed';
  if (!isWrapper) return inContext(kit, outer);
  const message = messageInside(schema, outer.message);
  return inContext(kit, { ...outer, message: typeof message === 'string' ? message : undefined });
}

/**
 * A wrapper keeps its message in a closure, but shares the children of the schema inside it. So it is
 * run with each child stubbed, and ends at the first, before any rule or function of the user's.
 */
function messageInside(wrapper: Node, outer: string | undefined): unknown {
  const { value, children, tags = [] } = wayInto(wrapper);
  // With no way in, only the wrapper's code can tell that it has a message of its own.
  if (children.length === 0) return /\bmessage\b/.test(String(wrapper['~run'])) ? undefined : outer;
  let message: unknown;
  const end = (_: unknown, config: Config): never => {
    message = config.message;
    throw new Error('The config has been read.');
  };
  const stubs = new Map<Node, unknown>([
    ...tags.map((tag) => [tag, () => ({ typed: true })] as const),
    ...children.map((child) => [child, end] as const),
  ]);
  const ownRuns = [...stubs.keys()].map((child) => [child, child['~run']] as const);
  try {
    // A frozen child cannot be stubbed, and throws here.
    for (const [child, stub] of stubs) Object.assign(child, { '~run': stub });
    Promise.resolve(run(wrapper, { value }, { message: outer } as Config)).catch(() => {});
  } catch {
    // The first stub has ended the run.
  } finally {
    for (const [child, ownRun] of ownRuns) Reflect.set(child, '~run', ownRun);
  }
  return message;
}

/** A value that takes a schema straight to some of its children. */
interface Way {
  value: unknown;
  children: Node[];
  /** What a variant tries first. */
  tags?: Node[];
}

function wayInto(schema: Node): Way {
  const { type, pipe, wrapped, item, items, entries, options } = schema;
  if (pipe) return { value: '', children: pipe.slice(0, 1) };
  if (wrapped) return { value: '', children: [wrapped] };
  if (item) return { value: [''], children: [item] };
  if (items) return { value: items.map(() => ''), children: items };
  if (type === 'record') return { value: { key: '' }, children: [schema.key, schema.value] };
  if (type === 'union' || type === 'intersect') return { value: '', children: options };
  if (type === 'variant' && !schema.async) return wayIntoVariant(schema);
  // A getter may give a new schema each time, which would run with no stub.
  const members = Object.entries(Object.getOwnPropertyDescriptors(entries ?? {}));
  const first = schema.async ? members : members.slice(0, 1);
  if (first.some(([, { get }]) => get)) return { value: '', children: [] };
  const value = Object.fromEntries(first.map(([key]) => [key, '']));
  return { value, children: first.map(([, member]) => member.value as Node) };
}

function wayIntoVariant(variant: Node, outerKeys: string[] = []): Way {
  const keys = [...outerKeys, String(variant.key)];
  const [option] = variant.options;
  if (!option) return { value: '', children: [] };
  if (option.type === 'variant') return wayIntoVariant(option, keys);
  const value = Object.fromEntries(keys.map((key) => [key, '']));
  return { value, children: [option], tags: keys.map((key) => option.entries[key] as Node) };
}
