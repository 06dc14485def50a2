import { annotate, type Flow, pipe } from '@samewise/core/flow';
import { LOSS_TAG, lossesOf, omit } from '@samewise/core/internal';
import type { Action, Node } from './internals.js';
import type { Context } from './options.js';
import { applyTransformation } from './transformations.js';
import { applyValidation } from './validations.js';

/** Chains the items of a pipe, in order. */
export function pipeFlow(context: Context, schema: Node): Flow {
  const [first, ...items] = schema.pipe as [Node, ...Node[]];
  const { overrideAction, ignoreActions, target = 'draft-2020-12' } = context.options;
  let flow = context.flowOf(first);
  for (const [index, item] of items.entries()) {
    // A failure before a change or a schema leaves the value untyped, and so does a failed change.
    const isSafe = index === 0 && !first.pipe && /trim|case|normalize/.test(item.type);
    if (/schema|transformation/.test(item.kind) && !isSafe) flow = { ...flow, isMurky: true };
    if (item.kind === 'schema') {
      flow = thenSchema(context, flow, item);
      continue;
    }
    const action = item as Action;
    if (ignoreActions?.includes(action.type)) continue;
    const before = lossesOf(flow.schema);
    flow = applyAction(context, flow, action);
    const { typeMode, purpose } = context;
    const losses = lossesOf(flow.schema).filter((loss) => !before.includes(loss));
    const override = overrideAction?.({
      typeMode,
      purpose,
      target,
      schema,
      action,
      losses,
      jsonSchema: omit(flow.schema, [LOSS_TAG]),
    });
    // It answers for this action alone, so what was lost before stays lost.
    if (override)
      flow = { ...flow, schema: { ...override, ...(before.length > 0 && { [LOSS_TAG]: before }) } };
  }
  return flow;
}

function applyAction(context: Context, flow: Flow, action: Action): Flow {
  if (action.kind === 'validation') return applyValidation(context, flow, action);
  if (action.kind === 'transformation') return applyTransformation(context, flow, action);
  const { examples, ...metadata } =
    action.type === 'metadata' ? Object(action.metadata) : { [action.type]: action[action.type] };
  const all = Array.isArray(examples) ? [...(flow.schema.examples ?? []), ...examples] : undefined;
  return annotate(context, flow, { ...metadata, examples: all });
}

function thenSchema(context: Context, flow: Flow, schema: Node): Flow {
  const next = context.flowOf(schema);
  // What a function of the user's gives is known once a schema has checked it.
  const isSettled = context.typeMode === 'output' && !flow.steps && !flow.kind && next.kind;
  const piped = pipe(
    context,
    isSettled ? { ...flow, schema: omit(flow.schema, [LOSS_TAG]) } : flow,
    next,
    schema.type,
  );
  // With no default before it, `undefined` reaches this schema too.
  const isRefused = context.typeMode === 'input' && !flow.rewrites && !next.isOptional;
  return isRefused ? { ...piped, isOptional: false } : piped;
}
