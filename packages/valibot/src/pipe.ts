import type { Fragment, JSONSchema } from '@samewise/schema';
import { addLoss, both, lossesOf, someNode, withLosses } from '@samewise/schema';
import { DROPPED, skipKeys } from './containers.js';
import { inContext } from './context.js';
import { convertAfterFallback } from './fallback.js';
import { type Action, hasOwnFallback, INERT, type Node } from './internals.js';
import { stepsOf } from './member-steps.js';
import { orderAfter } from './messages.js';
import { convertNullable } from './optionals.js';
import type { ValibotKit } from './options.js';
import { applyTransformation } from './transformations.js';
import { isConstant, tryValue } from './trial.js';
import { applyValidation } from './validations.js';

/** Converts a pipe, also where its rules may get a fallback or a default in place of the value. */
export function convertPipe(kit: ValibotKit, schema: Node): Fragment {
  const stages = schema.pipe as [Node, ...Node[]];
  const [first, ...items] = stages;
  const start = (node: Node): Fragment => kitAt(kit, stages, 0).convert(node);
  const chain = (fragment: Fragment): Fragment => chainItems(kit, schema, fragment);
  if (kit.typeMode === 'output' || !items.some(isRule)) return chain(start(first));
  if (hasOwnFallback(first)) return convertAfterFallback(kit, stages, chain) ?? chain(start(first));

  const isNullable = !first.pipe && (first.type === 'nullable' || first.type === 'nullish');
  const fillsNull = isNullable && isConstant(first.default) && tryValue([schema], first.default);
  if (fillsNull) return convertNullable(kit, schema, chain(start(first.wrapped)));
  const fragment = start(first);
  if (fragment.steps || !items.some(readsMembers)) return chain(fragment);
  return chain({ ...fragment, steps: stepsOf(kit, first) });
}

function isRule({ kind, type }: { kind: string; type: string }): boolean {
  return kind !== 'metadata' && !INERT.includes(type);
}

function readsMembers({ kind, type }: Node): boolean {
  return kind === 'schema' || type === 'includes' || type === 'excludes';
}

/** A failure before a change or a schema leaves the value untyped. */
function isBarrier({ kind }: Node): boolean {
  return /^(?:schema|transformation)$/.test(kind);
}

function kitAt(kit: ValibotKit, stages: Node[], index: number): ValibotKit {
  const isBeforeBarrier = kit.context?.keepsType && stages.slice(index + 1).some(isBarrier);
  return isBeforeBarrier ? inContext(kit, { keepsType: false }) : kit;
}

/** Adds the items of a pipe to the fragment of its first schema, in order. */
function chainItems(kit: ValibotKit, schema: Node, start: Fragment): Fragment {
  const [first, ...items] = schema.pipe as [Node, ...Node[]];
  const { overrideAction, ignoreActions, target = 'draft-2020-12' } = kit.options;
  let fragment = start;
  for (const [index, item] of items.entries()) {
    const itemKit = kitAt(kit, items, index);
    // No rule comes before such a change, and it cannot fail.
    const isSafe = index === 0 && !first.pipe && /trim|case|normalize/.test(item.type);
    if (isBarrier(item) && !isSafe) fragment = { ...fragment, hasAmbiguousErrors: true };
    if (item.kind === 'schema') {
      fragment = thenSchema(itemKit, asObjectFor(kit, item, fragment), item);
      continue;
    }
    const action = item as Action;
    if (ignoreActions?.includes(action.type)) continue;
    const before = lossesOf(fragment.schema);
    fragment = applyAction(itemKit, fragment, action, orderAfter(kit, fragment.schema));
    const { typeMode, purpose } = kit;
    const losses = lossesOf(fragment.schema).filter((loss) => !before.includes(loss));
    const override = overrideAction?.({
      typeMode,
      purpose,
      target,
      schema,
      action,
      losses,
      jsonSchema: withLosses(fragment.schema, []),
    });
    // It answers for this action alone, so what was lost before stays lost.
    if (override)
      fragment = {
        ...fragment,
        schema: withLosses(override, before),
      };
  }
  return fragment;
}

function applyAction(kit: ValibotKit, fragment: Fragment, action: Action, order: number): Fragment {
  if (action.kind === 'validation') return applyValidation(kit, fragment, action, order);
  // Valibot runs an action of any other kind, so it may change or refuse the value.
  if (action.kind !== 'metadata') return applyTransformation(kit, fragment, action, order);
  const { examples, ...metadata } =
    action.type === 'metadata' ? Object(action.metadata) : { [action.type]: action[action.type] };
  const all = Array.isArray(examples)
    ? [...(fragment.schema.examples ?? []), ...examples]
    : undefined;
  return kit.annotate(fragment, { ...metadata, examples: all });
}

/** Valibot takes a list as an object. In parsed text, where no other validator looks, so does the client. */
function asObjectFor(kit: ValibotKit, { expects }: Node, fragment: Fragment): Fragment {
  const isParsed = fragment.steps?.at(-1)?.name === 'parseJSON';
  if (!isParsed || expects !== 'Object' || kit.typeMode === 'output') return fragment;
  return kit.pipe(fragment, kit.step({ name: 'listToObject' }, undefined, {}), 'parse_json');
}

/** A client has the members of a changed value as they would travel, but nothing is revived in it. */
function stageOf(kit: ValibotKit, schema: Node, { kind = 'object', steps }: Fragment): Fragment {
  const stage = kit.convert(schema);
  const mayHaveMembers = kind === 'object' || kind === 'array';
  if (kit.typeMode === 'output' || !steps?.length || !mayHaveMembers) return stage;
  const isRevived = (node: JSONSchema): boolean => node.type === 'string' && 'x-native' in node;
  if (!someNode(stage.schema, isRevived)) return stage;
  const lost = addLoss({}, schema.type, 'It wants another kind of value than it is given.');
  return { ...stage, schema: both(stage.schema, lost) };
}

/** An object that keeps its other keys still drops a few, which a strict one then does not see. */
function withoutDropped(kit: ValibotKit, given: Fragment, stage: Fragment): Fragment {
  const { schema } = stage;
  const keepsKeys = given.kind === 'object' && given.schema.additionalProperties !== false;
  if (!keepsKeys || schema.additionalProperties !== false || schema.patternProperties) return stage;
  const isDeclared = (key: string): boolean => Object.hasOwn(given.schema.properties ?? {}, key);
  const dropped = DROPPED.filter((key) => !isDeclared(key));
  return { ...stage, schema: skipKeys(kit, schema, dropped) };
}

function thenSchema(kit: ValibotKit, fragment: Fragment, schema: Node): Fragment {
  const next = withoutDropped(kit, fragment, stageOf(kit, schema, fragment));
  // What a function of the user's gives is known once a schema has checked it.
  const isSettled = kit.typeMode === 'output' && !fragment.steps && !fragment.kind && next.kind;
  const piped = kit.pipe(
    isSettled ? { ...fragment, schema: withLosses(fragment.schema, []) } : fragment,
    next,
    schema.type,
  );
  // With no default before it, `undefined` reaches this schema too.
  const isRefused = kit.typeMode === 'input' && !fragment.rewrites && !next.isOptional;
  return isRefused ? { ...piped, isOptional: false } : piped;
}
