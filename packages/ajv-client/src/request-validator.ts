import {
  type Fault,
  type Issue,
  invalidRequest,
  type JSONSchema,
  type JSONSchemas,
  PARTS,
  type Part,
  type Shape,
  shapeOf,
  Unencodable,
  Unreadable,
  upgrade,
} from '@samewise/core/internal';
import { toFaults } from './faults.js';
import { REQUIRED } from './messages.js';
import type { Validator } from './validators.js';
import { asReceived, OPAQUE } from './wire.js';

/** Resolves if the server may accept a request, and else throws `HttpException` 0 with `issues`. */
export type ValidateOnClient = (
  input: Partial<Record<Part, unknown>>,
  schemas: JSONSchemas,
) => Promise<void>;

interface PartPlan {
  /** None where the server must decide. */
  validate: Validator | undefined;
  shape: Shape;
}

/** Headers that a browser or a proxy may add after this check. */
const ADDED_LATER =
  /^(?:accept|connection|content-(?:length|type)|cookie|date|dnt|forwarded|host|origin|priority|referer|user-agent|via|x-real-ip)$|^(?:accept|cf|sec|x-forwarded|x-vercel)-/i;

/** Builds a `validateOnClient` on a source of validators, which throws where it has none. */
export function createRequestValidator(find: (schema: JSONSchema) => Validator): ValidateOnClient {
  const plans = new WeakMap<JSONSchema, PartPlan>();
  const warnings = new Set<string>();

  function plan(schema: JSONSchema): PartPlan {
    const made: PartPlan = { validate: undefined, shape: shapeOf(upgrade(schema)) };
    try {
      made.validate = find(schema);
    } catch (error) {
      const warning = `Samewise leaves validation to the server. ${(error as Error).message}.`;
      if (!warnings.has(warning)) console.warn(warning);
      warnings.add(warning);
    }
    plans.set(schema, made);
    return made;
  }

  return async (input, schemas) => {
    const issues: Issue[] = [];
    for (const part of PARTS) {
      const schema = schemas[part];
      if (!schema) continue;
      for (const fault of judge(part, input[part], schema, plans.get(schema) ?? plan(schema))) {
        issues.push({ in: part, ...fault });
      }
    }
    if (issues.length > 0) throw invalidRequest(0, issues, 100);
  };
}

function judge(part: Part, given: unknown, schema: JSONSchema, plan: PartPlan): Fault[] {
  const { validate, shape } = plan;
  const faults: Fault[] = [];
  if (!validate) return faults;
  let value: unknown;
  try {
    value = asReceived(part, given, shape, schema['x-form'] === true, faults);
  } catch (error) {
    if (!(error instanceof Unencodable || error instanceof Unreadable)) throw error;
    return [{ path: error.path, message: error.message }];
  }
  if (value === undefined) return schema['x-optional'] ? [] : [{ path: [], message: REQUIRED }];
  if (value === OPAQUE || passes(validate, value)) return faults;

  // Where reading failed, Ajv judged a stand-in, and its words would only mislead.
  const unread = new Set(faults.map(({ path }) => JSON.stringify(path)));
  const isAddedLater = ({ path, message }: Fault): boolean =>
    part === 'headers' && message === REQUIRED && ADDED_LATER.test(String(path[0]));
  return faults.concat(
    toFaults(validate.errors ?? [], value).filter(
      (fault) => !unread.has(JSON.stringify(fault.path)) && !isAddedLater(fault),
    ),
  );
}

/** Ajv's comparison throws on data with a key such as `valueOf`. That is no reason to refuse. */
function passes(validate: Validator, value: unknown): boolean {
  try {
    return validate(value);
  } catch {
    return true;
  }
}
