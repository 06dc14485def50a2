import { procedure } from '@samewise/core';
import { specOf } from '@samewise/core/internal';
import { type Adapter, addLoss } from '@samewise/schema';
import { bindSchema, describeValue } from '@samewise/schema/internal';
import type { Rule } from './part-schemas.js';

/** Binds the schema of a parameter decorator, which `label` names in errors. */
export type Bind = (schema: unknown, label: string) => Rule;

/** By the Standard `vendor`, the wrappers that do better than `procedure`. */
const OWN_WRAPPERS: Record<string, string> = {
  zod: 'withZod',
  valibot: 'withValibot',
  arktype: 'withArk',
};

/** Makes the function that gives each schema to the first of an API's `wrappers` that knows it. */
export function createBinder(wrappers: unknown = []): Bind {
  if (!Array.isArray(wrappers)) {
    throw new TypeError(`"wrappers" is ${describeValue(wrappers)}. Use a list, as in [withZod].`);
  }
  const adapters = wrappers.map(adapterOf);
  const warned = new Set<string>();

  return (schema, label) => {
    const adapter = adapters.find((each) => each.owns(schema));
    const binding = bindSchema(schema, adapter ?? adapterOf(procedure));
    if (!binding) throw noSchema(schema, label);
    const rule: Rule = {
      compile: (issueLimit) => binding.compile('input', issueLimit),
      draft: (mode) => binding.explain(mode).draft,
    };
    if (adapter || '~adapter' in Object(schema)) return rule;

    const { vendor } = Object(schema)['~standard'];
    if (!Object.hasOwn(OWN_WRAPPERS, vendor)) return rule;
    const advice = `Give createApi wrappers: [${OWN_WRAPPERS[vendor]}], from samewise/${vendor}.`;
    if (!warned.has(vendor)) {
      console.warn(
        `Samewise: ${label} has a schema of ${vendor}, whose adapter is missing. It validates, but text and dates may not be read to their types, and the contract may lack rules. ${advice}`,
      );
    }
    warned.add(vendor);
    const loss = `Without its adapter, rules may be missing. ${advice}`;
    return { ...rule, draft: (mode) => addLoss({ ...rule.draft(mode) }, 'adapter', loss) };
  };
}

/** A wrapper shows its adapter in any handler that it makes. */
function adapterOf(wrapper: unknown): Adapter {
  const spec = typeof wrapper === 'function' ? specOf(wrapper({ handle() {} })) : undefined;
  if (!spec) {
    throw new TypeError(
      `"wrappers" holds ${describeValue(wrapper)}, which is no wrapper such as withZod.`,
    );
  }
  if (spec.use.length > 0) {
    throw new TypeError(
      '"wrappers" holds one with middleware, which would not run. Give that to "use", or to @Use.',
    );
  }
  return spec.adapter;
}

function noSchema(value: unknown, label: string): TypeError {
  const isDto = [value].flat().every((item) => typeof item === 'function' && item.prototype);
  return new TypeError(
    isDto
      ? `${label} has a class, which nothing validates. For a DTO, give createApi wrappers: [withDto], from samewise/dto.`
      : `${label} has ${describeValue(value)}, which is no schema. Give it a Standard Schema, or a DTO class.`,
  );
}
