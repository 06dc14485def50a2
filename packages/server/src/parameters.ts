import { BadRequestException, ForbiddenException, type Middleware } from '@samewise/core';
import { type HandlerSpec, parameterNames } from '@samewise/core/internal';
import type { Validate } from '@samewise/schema';
import { andThen, describeIssue, toPathIssue } from '@samewise/schema/internal';
import type { Parameter } from './annotations.js';
import { authorize } from './authorize.js';
import type { HandlerOptions } from './options.js';
import { labelOf, verifyParameters } from './parameter-checks.js';
import { ANYTHING, object, type Rule, text, toSchema } from './part-schemas.js';
import type { Bind } from './schema-binder.js';

type Incoming = Parameters<Middleware>[0] & { valid: Record<string, unknown> };

/** Gives one argument, in a list so that a promise among the user's values is not awaited. */
type Reader = (request: Incoming) => [unknown] | Promise<[unknown]>;

/** The part of a request that each decorator reads. */
const PARTS = { Param: 'params', Query: 'query', Header: 'headers', Body: 'body' } as const;

/** How many issues of a `@Req` or an `@Auth` are looked for. */
const ISSUE_LIMIT = 20;

/** The schemas of a method's decorated parameters, and a `handle` that calls it with their values. */
export function toOptions(
  label: string,
  parameters: Parameter[],
  { options, route }: HandlerSpec,
  bind: Bind,
): HandlerOptions {
  const method = options.handle as (...args: unknown[]) => unknown;
  verifyParameters(label, parameters, method.length, route);
  const ruleOf = (parameter: Parameter): Rule | undefined =>
    parameter.schema ? bind(parameter.schema, labelOf(parameter, label)) : undefined;

  const schemas = Object.entries(PARTS).flatMap(([source, part]) => {
    const own = parameters.filter((parameter) => parameter.source === source);
    return own.length > 0 ? [[part, toSchema(partRule(part, own, route.path, ruleOf))]] : [];
  });
  const readers = parameters.map((each) => [each.index, readerOf(each, ruleOf)] as const);
  function handle(request: Incoming): unknown {
    const args: unknown[] = [];
    let done: unknown;
    for (const [index, read] of readers) {
      done = andThen(done, () =>
        andThen(read(request), ([value]) => {
          args[index] = value;
        }),
      );
    }
    return andThen(done, () => method(...args));
  }
  return { ...Object.fromEntries(schemas), handle };
}

function partRule(
  part: (typeof PARTS)[keyof typeof PARTS],
  parameters: Parameter[],
  path: string,
  ruleOf: (parameter: Parameter) => Rule | undefined,
): Rule {
  const isBody = part === 'body';
  const unchecked = isBody ? ANYTHING : text(part !== 'params');
  // A schema of the path names all its parameters, also those that the method does not take.
  const keys = new Map(
    part === 'params' ? parameterNames(path).map((key) => [key, unchecked]) : [],
  );
  for (const parameter of parameters) {
    const rule = ruleOf(parameter);
    if (parameter.key !== undefined) keys.set(parameter.key, rule ?? unchecked);
    else if (rule) return rule;
  }
  return isBody && keys.size === 0 ? ANYTHING : object([...keys], isBody);
}

function readerOf(
  parameter: Parameter,
  ruleOf: (parameter: Parameter) => Rule | undefined,
): Reader {
  const { source, key } = parameter;
  if (source !== 'Req' && source !== 'Auth') {
    const part = PARTS[source];
    if (key === undefined) return ({ valid }) => [valid[part]];
    return ({ valid }) => [Object.getOwnPropertyDescriptor(valid[part], key)?.value];
  }

  const rule = ruleOf(parameter) ?? ANYTHING;
  let validate: Validate | undefined;
  return (request) => {
    validate ??= rule.compile(ISSUE_LIMIT);
    const whole = source === 'Req' ? request : request.meta.auth;
    const value = key === undefined ? whole : (whole as Record<string, unknown> | undefined)?.[key];
    return andThen(validate(value), (result): [unknown] => {
      if (!result.issues) return [result.value];
      // With no identity, `authorize` words the 401. The issues of one would show what the server knows.
      if (source === 'Auth') (authorize() as Middleware)(request, forbid);
      const issues = result.issues.slice(0, ISSUE_LIMIT).map(toPathIssue).map(describeIssue);
      throw new BadRequestException(`Invalid ${key ?? 'request'}: ${issues.join('; ')}`);
    });
  };
}

function forbid(): never {
  throw new ForbiddenException();
}
