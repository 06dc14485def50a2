import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { hasMoreNodes } from '../convert/share.js';
import type { Mode } from '../model/options.js';
import { undescribed } from '../model/tags.js';
import { keepBase, olderArkTypeConverter } from './arktype-json-schema.js';
import { type Converted, openPreprocess } from './zod-preprocess.js';
import { isTooLargeForZod } from './zod-size.js';

type LibraryOptions = Record<string, unknown>;

/** The options by which converters are told to skip what they cannot convert. Each ignores the rest. */
const LENIENT = { unrepresentable: 'any', errorMode: 'ignore', fallback: keepBase };

/** A converter throws at a target that it lacks. `publish` upgrades the older ones. */
const TARGETS = ['draft-2020-12', 'draft-07', 'openapi-3.0'];

/** Valibot's converter has no budget, so it is stopped from a hook. */
const MOST_NODES = 30_000;
/** Past this many nodes, Zod is asked to write each reused schema once. */
const MOST_NODES_IN_PLACE = 2000;

const TOO_LARGE = 'It is too large, or has no end.';

/** Stops Zod before it writes out each use of what a large schema reuses. */
class TooRepetitive {}

/** Converts a schema by its Standard JSON Schema, in the newest target that it offers. */
export function fromStandardJSONSchema(schema: StandardSchemaV1, mode: Mode): object {
  const { vendor, jsonSchema = olderArkTypeConverter(schema) } = schema[
    '~standard'
  ] as StandardSchemaV1.Props & Partial<StandardJSONSchemaV1.Props>;
  if (!jsonSchema) {
    throw new Error(
      'It has no Standard JSON Schema: give createStandardValidation a toJSONSchema.',
    );
  }
  if (vendor === 'zod' && isTooLargeForZod(schema)) throw new RangeError(TOO_LARGE);

  function convert(target: string, given?: LibraryOptions): object | undefined {
    const own = optionsFor(schema, mode, given);
    const options = given || own ? { libraryOptions: { ...given, ...own } } : {};
    try {
      return jsonSchema?.[mode.typeMode]({ target, ...options });
    } catch (error) {
      if (error instanceof TooRepetitive) return convert(target, { ...given, reused: 'ref' });
      throw error;
    }
  }

  const errors = new Map<string, unknown>();
  for (const given of [undefined, LENIENT]) {
    for (const target of TARGETS) {
      try {
        const result = convert(target, given) as object;
        if (!given) return result;
        // One node, such as a date, must not cost all the others their types.
        const cause = (errors.get(target) as Error | undefined)?.message;
        return { ...result, ...undescribed(vendor, `A part was not converted. ${cause}`) };
      } catch (error) {
        // The stack or the budget would run out again.
        if (error instanceof RangeError && /call stack|too large/.test(error.message)) throw error;
        if (!errors.has(target)) errors.set(target, error);
      }
    }
  }
  throw errors.get('draft-2020-12');
}

/** The hooks of one run of a known library's converter. */
function optionsFor(
  schema: StandardSchemaV1,
  { typeMode, purpose }: Mode,
  given: LibraryOptions = {},
): LibraryOptions | undefined {
  const { vendor } = schema['~standard'];
  let nodes = 0;
  function count(): undefined {
    if (++nodes > MOST_NODES) throw new RangeError(TOO_LARGE);
  }
  if (vendor === 'valibot') return { overrideSchema: count };
  if (vendor !== 'zod') return undefined;

  function override(converted: Converted): void {
    if (typeMode === 'input' && purpose === 'validate') openPreprocess(converted);
    const isChecked = converted.zodSchema === schema && !given.reused;
    if (isChecked && hasMoreNodes(converted.jsonSchema, MOST_NODES_IN_PLACE)) {
      throw new TooRepetitive();
    }
  }
  return { override };
}
