import type { Adapter, JSONSchema, Loss, Mode, Validate } from '@samewise/schema';
import {
  describeValue,
  OWN_ADAPTER,
  publish,
  standardAdapter,
  undescribed,
} from '@samewise/schema/internal';
import { wrongDefinition } from './verify.js';

/** A schema with the adapter that knows its library. */
export interface BoundSchema {
  /** Whether `skipValidation` leaves it checked. */
  isChecked: boolean;
  /** Without `issueLimit`, every issue is found. */
  compile(typeMode: Mode['typeMode'], issueLimit?: number): Validate;
  /**
   * Converts the schema, by default to the one that says how a request is read. It never throws:
   * a conversion that fails gives a schema that takes anything, and a loss.
   */
  explain(mode?: Partial<Mode>): { schema: JSONSchema; losses: Loss[]; draft: JSONSchema };
}

const READING: Mode = { typeMode: 'input', purpose: 'validate', target: 'draft-2020-12' };
const STANDARD = /* @__PURE__ */ standardAdapter();

/** The adapter that knows a value as a schema: its own, the wrapper's, or that of any Standard Schema. */
export function adapterOf(value: unknown, preferred: Adapter): Adapter | undefined {
  const own = (value as { [OWN_ADAPTER]?: Adapter } | null | undefined)?.[OWN_ADAPTER];
  return [own, preferred, STANDARD as Adapter].find((candidate) => candidate?.owns(value));
}

/** Binds the option `name` to its adapter, and throws if it is no schema that can work. */
export function bind(
  schema: unknown,
  name: string,
  preferred: Adapter,
  isChecked: boolean,
): BoundSchema {
  const adapter = adapterOf(schema, preferred);
  if (!adapter) {
    throw wrongDefinition(
      `"${name}" is ${describeValue(schema)}, which is no schema. Give it a schema of the wrapper's library, or any Standard Schema`,
    );
  }
  adapter.verify?.(schema);
  return {
    isChecked,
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
