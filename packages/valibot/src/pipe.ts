import type { Fragment } from '@samewise/schema';
import { lossesOf, withLosses } from '@samewise/schema';
import type { Action, Node } from './internals.js';
import type { ValibotKit } from './options.js';
import { applyTransformation } from './transformations.js';
import { applyValidation } from './validations.js';

/** Chains the items of a pipe, in order. */
export function convertPipe(kit: ValibotKit, schema: Node): Fragment {
  const [first, ...items] = schema.pipe as [Node, ...Node[]];
  const { overrideAction, ignoreActions, target = 'draft-2020-12' } = kit.options;
  let fragment = kit.convert(first);
  for (const [index, item] of items.entries()) {
    // A failure before a change or a schema leaves the value untyped, and so does a failed change.
    const isSafe = index === 0 && !first.pipe && /trim|case|normalize/.test(item.type);
    if (/schema|transformation/.test(item.kind) && !isSafe)
      fragment = { ...fragment, hasAmbiguousErrors: true };
    if (item.kind === 'schema') {
      fragment = thenSchema(kit, fragment, item);
      continue;
    }
    const action = item as Action;
    if (ignoreActions?.includes(action.type)) continue;
    const before = lossesOf(fragment.schema);
    fragment = applyAction(kit, fragment, action);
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

function applyAction(kit: ValibotKit, fragment: Fragment, action: Action): Fragment {
  if (action.kind === 'validation') return applyValidation(kit, fragment, action);
  if (action.kind === 'transformation') return applyTransformation(kit, fragment, action);
  const { examples, ...metadata } =
    action.type === 'metadata' ? Object(action.metadata) : { [action.type]: action[action.type] };
  const all = Array.isArray(examples)
    ? [...(fragment.schema.examples ?? []), ...examples]
    : undefined;
  return kit.annotate(fragment, { ...metadata, examples: all });
}

function thenSchema(kit: ValibotKit, fragment: Fragment, schema: Node): Fragment {
  const next = kit.convert(schema);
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
