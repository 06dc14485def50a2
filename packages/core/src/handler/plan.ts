import { type JSONSchema, type Loss, type Mode, someNode, type Validate } from '@samewise/schema';
import { expectedBy } from '../codec/expected.js';
import { needsReviving } from '../codec/revive.js';
import { PARTS, type Part } from '../errors/issue.js';
import type { BodyPlan } from '../request/body.js';
import { type ResolvedLimits, resolveLimits } from '../request/limits.js';
import { type Wildcard, wildcardOf } from '../request/wildcard.js';
import type { OutputPlan } from '../response/outcome.js';
import type { BoundSchema } from './bound-schema.js';
import type { Middleware } from './middleware.js';
import type { Mount, RouteInfo } from './mount.js';
import type { Options } from './options.js';
import type { HandlerSpec } from './spec.js';

/** How one part of a request is read and checked. */
export interface PartPlan extends BodyPlan {
  name: Part;
  validate: Validate;
  /** Whether its converter could not say what the schema takes, so that text stays text. */
  isOpaque: boolean;
  /** Where it revives: the constant messages of the schema's author, which get no hint of a format. */
  customMessages: string[];
}

/** All that a request needs, worked out once. */
export interface Plan extends OutputPlan, Pick<Options, 'handle' | 'onError' | 'keepAlive'> {
  /** The parts that have a schema. The body, which may keep the reader waiting, is last. */
  parts: PartPlan[];
  limits: ResolvedLimits;
  accepted: string[];
  use: Middleware[];
  route: RouteInfo;
  wildcard: Wildcard | undefined;
  mount: Mount | undefined;
  /** Whether middleware or the API may change the headers of a response. */
  editsHeaders: boolean;
}

export function createPlan(
  { options, route, schemas, responses, accepted, use, responseHeaders }: HandlerSpec,
  mount?: Mount,
): Plan {
  const limits = resolveLimits(options.limits);
  const compile = (
    source?: BoundSchema,
    typeMode: Mode['typeMode'] = 'output',
  ): Validate | undefined =>
    source?.isChecked ? source.compile(typeMode, limits.issues) : undefined;
  const parts = PARTS.flatMap((name): PartPlan[] => {
    const source = schemas[name];
    if (!source) return [];
    const { schema, losses } = source.explain();
    const revives = needsReviving(schema);
    const reading = {
      expected: expectedBy(schema),
      isOpaque: isOpaque(schema, losses),
      revives,
      customMessages: revives ? customMessagesIn(schema) : [],
      isOptional: 'x-optional' in schema,
    };
    return [{ name, accepted, ...reading, validate: compile(source, 'input') ?? unchecked }];
  });
  const declared = [...responses].map(([status, { body, contentType }]) => {
    const validate = body && (compile(body) ?? unchecked);
    return [status, { validate, contentType }] as const;
  });
  return {
    parts,
    limits,
    accepted,
    use,
    route: Object.freeze({ module: mount?.module ?? '', name: mount?.name ?? '', ...route }),
    wildcard: wildcardOf(route.path, parts.find(({ name }) => name === 'params')?.expected),
    mount,
    editsHeaders: use.length > 0 || responseHeaders !== undefined || mount?.editsHeaders === true,
    keepAlive: options.keepAlive,
    handle: options.handle,
    onError: options.onError,
    status: options.status,
    output: compile(schemas.output),
    iteration: compile(schemas.iteration),
    responses: options.responses && new Map(declared),
    declares: schemas.output ? 'output' : schemas.iteration ? 'iteration' : undefined,
  };
}

const unchecked: Validate = (value) => ({ value });

function customMessagesIn(schema: JSONSchema): string[] {
  const messages = new Set<string>();
  someNode(schema, (node) => {
    for (const { message } of node['x-messages'] ?? []) messages.add(message);
    return false;
  });
  return [...messages];
}

/** A stub of a converter loses nothing, and says nothing either. */
function isOpaque(schema: JSONSchema, losses: Loss[]): boolean {
  if (losses.length > 0) return losses.some((loss) => loss.undescribed);
  return Object.keys(schema).every((key) => /^(?:type|\$schema|x-.*)$/.test(key));
}
