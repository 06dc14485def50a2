import type { ConversionOptions, Fragment, Kit, Library, Rest } from 'samewise/schema';
import * as yup from 'yup';
import { withCasts } from './casts.js';
import {
  asNode,
  isDynamic,
  type Node,
  originalOf,
  resolveLazy,
  withStrict,
  type YupSchema,
} from './internals.js';
import { messageOf, withNullMessage, worded } from './messages.js';
import { applyTests, builtInTests, type Params, stepsOf } from './rules.js';

/** Yup's schemas as a table for `createConverter`. */
export const library: Library<YupSchema, ConversionOptions<YupSchema>, Node> = {
  name: 'samewise-yup',
  owns: yup.isSchema,
  typeOf: (node) => (isDynamic(node) ? 'dynamic' : node.type),
  schemaOf: originalOf,
  nodes: {
    string: (kit) => kit.scalar('string'),
    number: (kit) => kit.scalar('number'),
    boolean: (kit) => kit.scalar('boolean'),
    date: (kit) => kit.scalar('date'),
    file: (kit) => kit.scalar('file'),
    mixed: convertMixed,
    object: convertObject,
    array: convertArray,
    tuple(kit, node) {
      const items = node.spec.types.map((item) => convertItem(kit, node, item));
      return kit.tuple(items, 'refuse');
    },
    lazy(kit, node) {
      const get = (): Node => resolveLazy(node);
      return kit.convertLazy(get, get);
    },
    dynamic: (kit) => kit.unknown('dynamic', 'It depends on a value, or is stripped.'),
  },
  refine(kit, node, base) {
    if (isDynamic(node)) return base;
    const fragment = node.type === 'lazy' ? base : withRules(kit, node, base);
    const { label: title, meta } = node.spec;
    const annotated = kit.annotate(fragment, { title, ...meta }, meta?.id);
    return { ...annotated, isOptional: isOptional(kit, node) };
  },
};

function convertMixed(kit: Kit<Node>, node: Node): Fragment {
  const present = kit.leaf({ not: { type: 'null' } });
  const hasGuard = node._typeCheck !== asNode(yup.mixed())._typeCheck;
  return hasGuard ? kit.pipe(present, kit.lostCheck('mixed'), 'mixed') : present;
}

function convertObject(kit: Kit<Node>, node: Node): Fragment {
  const members = Object.entries(node.fields).map(([key, field]): [string, Fragment] => {
    const member = asField(kit, node, field);
    // A member that recurs is not converted yet, so its fragment cannot say if it is optional.
    return [key, { ...kit.convert(member), isOptional: isOptional(kit, member) }];
  });
  const object = kit.object(members, restOf(node));
  let { schema } = object;
  for (const [key, field] of Object.entries(node.fields)) {
    const message = messageOf(resolveLazy(field).internalTests?.optionality?.OPTIONS);
    schema = kit.withMessage(schema, message, { keywords: ['required'], key });
  }
  for (const { OPTIONS: test } of builtInTests(node)) {
    schema = kit.withMessage(schema, messageOf(test), { keywords: ['additionalProperties'] });
  }
  return { ...object, schema };
}

function restOf(node: Node): Rest {
  const { noUnknown, strict } = node.spec;
  if (noUnknown && !strict) return 'drop';
  const names = builtInTests(node).map(({ OPTIONS }) => OPTIONS.name);
  const isClosed = names.includes('exact') || (noUnknown && names.includes('noUnknown'));
  return isClosed ? 'refuse' : 'keep';
}

function convertArray(kit: Kit<Node>, node: Node): Fragment {
  let list = kit.array(node.innerType ? convertItem(kit, node, node.innerType) : kit.leaf({}));
  for (const { OPTIONS: test } of builtInTests(node)) {
    const { length, min = length, max = length } = test.params as Partial<Params>;
    const word = worded.bind(null, kit, node, test);
    list = kit.sized(list, String(test.name), 'Items', { min, max }, word);
  }
  return list;
}

/** An item is as strict as its list. JSON has no absent item, but a transform may leave one. */
function convertItem(kit: Kit<Node>, list: Node, given: Node): Fragment {
  const item = withStrict(given, list.spec.strict);
  const target = resolveLazy(item);
  const mayVanish = kit.typeMode === 'output' && (isDynamic(target) || !stepsOf(target));
  return { ...kit.convert(item), isOptional: mayVanish && isOptional(kit, item) };
}

/** Yup heeds the `strict()` of a field only where the root is an object. */
function asField(kit: Kit<Node>, object: Node, field: Node): Node {
  if (object.spec.strict) return withStrict(field, true);
  return resolveLazy(kit.root).type === 'object' ? field : withStrict(field, false);
}

/** Adds what Yup does to a value of any type: it casts, transforms, fills in and tests. */
function withRules(kit: Kit<Node>, node: Node, base: Fragment): Fragment {
  const steps = stepsOf(node);
  let fragment = base;
  for (const step of steps ?? []) {
    fragment = kit.pipe(fragment, kit.step(step, 'string', { type: 'string' }), step.name);
  }
  fragment = applyTests(kit, node, fragment);
  if (steps) fragment = withCasts(kit, node, fragment);
  if (!node.spec.nullable) fragment = withNullMessage(kit, node, fragment);
  else if (!node._blacklist.has(null)) fragment = kit.nullable(fragment);
  if (!steps) fragment = afterTransform(kit, fragment);
  if (node.spec.strict || node.spec.default === undefined) return fragment;
  return kit.withDefault(fragment, () => node.getDefault());
}

/** A transform comes first, and may turn anything into a good value. A document still says what. */
function afterTransform(kit: Kit<Node>, fragment: Fragment): Fragment {
  if (kit.typeMode === 'input' && kit.purpose === 'validate') {
    return kit.pipe(kit.opaqueStep('transform', false), fragment, 'transform');
  }
  const changed = { ...fragment, steps: undefined, rewrites: true };
  if (kit.typeMode === 'output') return changed;
  return kit.pipe(changed, kit.lostCheck('transform'), 'transform');
}

/** Whether no value may be sent, or may result. */
function isOptional(kit: Kit<Node>, given: Node): boolean {
  const node = resolveLazy(given);
  if (isDynamic(node)) return true;
  const isFilled = !node.spec.strict && node.getDefault() !== undefined;
  if (kit.typeMode === 'output') return node.spec.optional && !isFilled;

  // Yup tests a default too. The node's own tests of the user's are losses, and need not run.
  const hasOwnDefault = 'default' in node.spec;
  const bare = Object.assign(node.clone(), { tests: builtInTests(node) });
  if (!bare.isValidSync(undefined, { recursive: hasOwnDefault })) return false;
  if (!isFilled || hasOwnDefault) return true;
  // An object's default is made of the defaults of its fields, strict or not.
  return Object.values(node.fields).every((field) =>
    isOptional(kit, field.type === 'lazy' ? asField(kit, node, field) : withStrict(field, false)),
  );
}
