import type { Adapter, JSONSchema, Mode, TypeMode, Validate } from '@samewise/schema';
import { describeValue, OWN_ADAPTER, standardAdapter } from '@samewise/schema/internal';
import { JSON_TYPE, MULTIPART, parseHeaderValue, URLENCODED } from '../codec/media-type.js';
import { PARTS } from '../errors/issue.js';
import type { Middleware } from './middleware.js';
import type { Options, Slot } from './options.js';
import { verifySettings, wrongDefinition } from './verify.js';

export const SLOTS: readonly Slot[] = [...PARTS, 'output', 'iteration'];

const STANDARD = /* @__PURE__ */ standardAdapter();

/** A schema with the adapter that knows its library. */
export interface BoundSchema {
  /** The user's own. */
  schema: unknown;
  /** Whether `skipValidation` leaves it checked. */
  isChecked: boolean;
  /** Without `issueLimit`, every issue is found. */
  compile(typeMode: TypeMode, issueLimit?: number): Validate;
  /** The adapter's conversion, before core publishes it. */
  draft(mode: Mode): JSONSchema;
}

/** A handler's options, verified and in one form. */
export interface HandlerSpec {
  options: Options;
  adapter: Adapter;
  schemas: Partial<Record<Slot, BoundSchema>>;
  responses: Map<number, BoundSchema> | undefined;
  /** The media types of the body, in lower case. */
  accepted: string[];
  use: Middleware[];
}

/** Verifies a handler's options, and throws at the first that is wrong. It converts nothing. */
export function createSpec(options: Options, adapter: Adapter): HandlerSpec {
  verifySettings(options, SLOTS);
  const { skipValidation = false, contentType = [], isForm, responses } = options;
  const isChecked = (slot: Slot | 'responses'): boolean =>
    typeof skipValidation === 'boolean' ? !skipValidation : !skipValidation.includes(slot);

  const schemas: HandlerSpec['schemas'] = {};
  for (const slot of SLOTS) {
    if (options[slot] !== undefined)
      schemas[slot] = bind(options[slot], slot, adapter, isChecked(slot));
  }
  const others = Object.entries(responses ?? {}).map(
    ([status, schema]) =>
      [
        Number(status),
        bind(schema, `responses.${status}`, adapter, isChecked('responses')),
      ] as const,
  );
  const types = [contentType].flat().map((type) => parseHeaderValue(type).value);
  if (isForm) types.push(MULTIPART, URLENCODED);
  return {
    options,
    adapter,
    schemas,
    responses: responses && new Map(others),
    accepted: types.length > 0 ? [...new Set(types)] : [JSON_TYPE],
    use: [options.use ?? []].flat(),
  };
}

function bind(schema: unknown, name: string, preferred: Adapter, isChecked: boolean): BoundSchema {
  const own = (schema as { [OWN_ADAPTER]?: Adapter } | null | undefined)?.[OWN_ADAPTER];
  const adapter = [own, preferred, STANDARD as Adapter].find((candidate) =>
    candidate?.owns(schema),
  );
  if (!adapter) {
    throw wrongDefinition(
      `"${name}" is ${describeValue(schema)}, which is no schema. Give it a schema of the wrapper's library, or any Standard Schema`,
    );
  }
  adapter.verify?.(schema);
  return {
    schema,
    isChecked,
    compile: (typeMode, issueLimit = Infinity) =>
      (adapter.compile ?? STANDARD.compile)(schema as never, typeMode, issueLimit),
    draft: (mode) => adapter.draft(schema, mode),
  };
}
