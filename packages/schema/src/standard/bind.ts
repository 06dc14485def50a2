import type { JSONSchema } from '../model/json-schema.js';
import {
  type ConversionOptions,
  type Explanation,
  type Mode,
  resolveMode,
  type TypeMode,
} from '../model/options.js';
import { undescribed } from '../model/tags.js';
import { reportLosses } from '../publish/losses.js';
import { publish } from '../publish/publish.js';
import type { Adapter, Validate } from '../validation/adapter.js';
import { standardAdapter } from './adapter.js';

/** A schema with the adapter that knows its library. */
export interface Binding {
  /** Without `issueLimit`, every issue is found. */
  compile(typeMode: TypeMode, issueLimit?: number): Validate;
  /**
   * Converts the schema, by default to the one that says how a request is read. It never throws:
   * a conversion that fails gives a schema that takes anything, and a loss.
   */
  explain(mode?: Partial<Mode>): Explanation & { draft: JSONSchema };
}

const READING: Mode = { typeMode: 'input', purpose: 'validate', target: 'draft-2020-12' };
const STANDARD = /* @__PURE__ */ standardAdapter();

/**
 * Binds a value to the adapter that knows it, if any does: the one that it brings, the wrapper's,
 * or that of any Standard Schema. It throws at a schema that cannot work.
 */
export function bindSchema(schema: unknown, preferred: Adapter): Binding | undefined {
  const own = (schema as { '~adapter'?: Adapter } | null | undefined)?.['~adapter'];
  const adapter = [own, preferred, STANDARD as Adapter].find((each) => each?.owns(schema));
  if (!adapter) return undefined;
  adapter.verify?.(schema);
  return {
    compile(typeMode, issueLimit = Infinity) {
      if (adapter.compile) return adapter.compile(schema, typeMode, issueLimit);
      return STANDARD.compile(schema as never, typeMode, issueLimit);
    },
    explain(given) {
      const mode = { ...READING, ...given };
      try {
        const draft = adapter.draft(schema, mode);
        return { ...publish(draft, mode), draft };
      } catch (error) {
        const cause = error instanceof Error ? error.message : String(error);
        const draft = undescribed('conversion', `The schema was not converted. ${cause}`);
        if (mode.typeMode === 'input') draft['x-optional'] = true;
        return { ...publish(draft, mode), draft };
      }
    },
  };
}

/** Makes the function that converts some schemas by key. The same options give the same objects. */
export function createExplainer(
  bindingsFor: (mode: Mode) => [key: string, binding: Binding, typeMode: TypeMode][],
): (options?: ConversionOptions) => Record<string, JSONSchema> {
  const cache = new Map<
    string,
    { schemas: Record<string, JSONSchema>; losses: Explanation['losses'] }
  >();
  return (options = {}) => {
    const mode = resolveMode(options);
    let known = cache.get(mode.purpose + mode.target);
    if (!known) {
      known = { schemas: {}, losses: [] };
      for (const [key, binding, typeMode] of bindingsFor(mode)) {
        const { schema, losses } = binding.explain({ ...mode, typeMode });
        known.schemas[key] = schema;
        known.losses.push(...losses.map((loss) => ({ ...loss, path: [key, ...loss.path] })));
      }
      cache.set(mode.purpose + mode.target, known);
    }
    reportLosses(known.losses, options.errorMode);
    return known.schemas;
  };
}
