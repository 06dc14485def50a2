import type { Issue, JSONSchemas } from '@samewise/core';
import { invalidRequest, PARTS } from '@samewise/core/internal';
import { IssueBudget, isPlainObject } from '@samewise/schema/internal';
import { isClass } from './dto.js';
import { hasToJSON } from './foreign.js';
import { type Class, hasMembers, type Members } from './instance.js';
import { ruledProperties } from './metadata/class-validator.js';
import { type DtoOptions, verifyOptions } from './options.js';
import { compile, type Failure, type Validator } from './run/compile.js';

type Part = Issue['in'];
type Input = Partial<Record<Part, unknown>>;
type ValidateOnClient = (input: Input, schemas: JSONSchemas) => Promise<void>;

export interface DtoValidatorOptions extends DtoOptions {
  /** Checks the parts that are no DTO instances, such as `createAjvValidator()`. */
  fallback?: (input: Input, schemas: JSONSchemas) => unknown;
}

const MOST_ISSUES = 100;
/** The items of a list that are checked at once. */
const BATCH = 100;

/** Makes a `validateOnClient` that holds DTO instances to every rule of their own class. */
export function createDtoValidator(options: DtoValidatorOptions = {}): ValidateOnClient {
  verifyOptions(options, ['fallback']);
  const validators = new WeakMap<object, Validator | undefined>();

  function validatorOf(value: unknown): Validator | undefined {
    if (isPlainObject(value) || !hasMembers(value)) return undefined;
    const target = value.constructor as Class;
    if (!validators.has(target)) {
      const hasRules = isClass(target) && ruledProperties(target).length > 0;
      // No code is generated, since a page's security policy would report the attempt.
      const settings = { issueLimit: MOST_ISSUES, mayGenerate: false };
      validators.set(target, hasRules ? compile(target, options, 'input', settings) : undefined);
    }
    return validators.get(target);
  }

  async function checkOne(instance: unknown, ...at: number[]): Promise<Failure> {
    const result = await validatorOf(instance)?.(asSent(instance));
    if (!result?.issues) return { issues: [] };
    const issues = result.issues.map(({ path, message }) => ({ path: [...at, ...path], message }));
    return { ...result, issues };
  }

  async function checkList(list: unknown[]): Promise<Failure> {
    const { size } = new IssueBudget(MOST_ISSUES);
    const issues: Failure['issues'] = [];
    for (let start = 0; start < list.length; start += BATCH) {
      const batch = list.slice(start, start + BATCH).map((item, at) => checkOne(item, start + at));
      for (const failure of await Promise.all(batch)) {
        issues.push(...failure.issues);
        if (failure.isPartial || issues.length > size) return { issues, isPartial: true };
      }
    }
    return { issues };
  }

  async function askFallback(input: Input, schemas: JSONSchemas): Promise<Issue[]> {
    try {
      await options.fallback?.(input, schemas);
      return [];
    } catch (error) {
      const { issues } = Object(error) as { issues?: Issue[] };
      if (!Array.isArray(issues) || issues.length === 0) throw error;
      return issues;
    }
  }

  return async (input, schemas = {}) => {
    const issues: Issue[] = [];
    let isPartial = false;
    const rest = { input: { ...input }, schemas: { ...schemas } };
    for (const part of PARTS) {
      const value = input[part];
      const isList = Array.isArray(value) && value.length > 0 && value.every(validatorOf);
      if (!isList && !validatorOf(value)) continue;
      const failure = await (isList ? checkList(value) : checkOne(value));
      if (failure.isPartial) isPartial = true;
      for (const issue of failure.issues) issues.push({ in: part, ...issue });
      delete rest.input[part];
      delete rest.schemas[part];
    }
    const isLeft = (part: Part): boolean => (rest.input[part] ?? rest.schemas[part]) !== undefined;
    if (PARTS.some(isLeft)) issues.push(...(await askFallback(rest.input, rest.schemas)));
    issues.sort((a, b) => PARTS.indexOf(a.in) - PARTS.indexOf(b.in));
    if (issues.length > 0) throw invalidRequest(0, issues, MOST_ISSUES, 0, isPartial);
  };
}

/** A copy with what JSON would carry: the server never sees a field that is `undefined`. */
function asSent(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(asSent);
  // The server revives a date, and a form carries bytes as they are.
  if (value instanceof Date || ArrayBuffer.isView(value)) return value;
  const source = hasToJSON(value) ? value.toJSON() : value;
  if (!hasMembers(source)) return source;
  const copy: Members = Object.create(Object.getPrototypeOf(source));
  for (const [key, member] of Object.entries(source)) {
    if (member === undefined) continue;
    Object.defineProperty(copy, key, { value: asSent(member), enumerable: true });
  }
  return copy;
}
