import type { JSONSchema } from '@samewise/schema';
import type { ErrorObject } from 'ajv';
import { type ErrorTest, errorsNear, failsAnywhere, leavesOf, misfits } from './branches.js';
import { customMessagesOf } from './custom-messages.js';
import { decide, type Report } from './decision.js';
import { depthOf, keyOf, pathSegment } from './paths.js';

/** One branch of a union that failed. */
interface Branch {
  errors: ErrorObject[];
  /** Those close enough to the union to tell branches apart, with no reference among them. */
  near: ErrorObject[];
}

type Rule = Exclude<JSONSchema['x-blame'], string | { stage: number }>;

const LITERALS = ['const', 'enum'];
/** The keywords that tell what kind of value a branch is for, before any rule applies. */
const KINDS = [...LITERALS, 'type', 'x-native', 'false schema', 'not'];

/** How many keys below a union its branches are searched for a message that they share. */
const DEEPEST_SHARED = 4;

/** The errors that stand for a union's failure, or none where the union itself is to blame. */
export function blame(union: ErrorObject): ErrorObject[] | undefined {
  const { instancePath: at, params } = union;
  const rule: JSONSchema['x-blame'] = params.blame ?? undefined;
  // Too many branches passed, rather than none.
  if (params.passed > 0 || rule === 'none') return undefined;
  const all: ErrorObject[][] = params.branches;
  if (rule === 'first' || (rule && 'stage' in rule) || all.length === 0) return all[0];
  if (rule && 'paths' in rule && rule.decision !== undefined) {
    return decide(rule.decision, union).flatMap((end) =>
      typeof end === 'number' ? (all[end] ?? []) : reported(union, end),
    );
  }
  const depth = depthOf(at) + reachOf(rule);
  const branches = all.map((errors) => ({ errors, near: errorsNear(errors, depth) }));

  const isWrongKind: ErrorTest = (error) => isKind(error, at);
  const fitting = without(branches, isWrongKind);
  if (fitting.length === 0) return merged(branches, isWrongKind);

  if (!rule) return onlyOf(fitting) ?? onlyOf(without(fitting, (error) => isTag(error, at)));
  if ('paths' in rule) return narrow(fitting, at, rule.paths);
  if ('key' in rule) {
    const isTagged = isAtKey(at, rule.key);
    return without(fitting, isTagged)[0]?.errors ?? merged(fitting, isTagged);
  }
  const wantsList: ErrorTest = (error) => isWrongKind(error) && error.params.type === 'array';
  const isNoList = leavesOf(branches.map(({ near }) => near)).some(wantsList);
  if (!rule.unsure || (rule.unsure === 'lists' && isNoList)) {
    const untyped = ['required', ...KINDS, ...rule.typed];
    const isUntyped: ErrorTest = (error) => !keepsType(error, untyped);
    return onlyOf(
      fitting.filter(({ errors }) => !failsAnywhere(errors, isUntyped, untyped.join())),
    );
  }
  const inner = fitting.filter(({ errors }) => !failsAnywhere(errors, isSurelyUntyped, 'unsure'));
  return [
    { ...union, params: { ...params, blame: 'none' } },
    ...inner.flatMap(({ errors }) => errors),
  ];
}

/** The one error that a library reports for a union, and those of the options that may fail late. */
function reported(union: ErrorObject, report: Report): ErrorObject[] {
  const { issuePath, message, valueMessage, tried = [], isShallow, late = [] } = report;
  const all: ErrorObject[][] = union.params.branches;
  const error = errorAt(union, issuePath);
  const own = worded(error, message === undefined ? [] : [message]);
  const lateErrors = late.map((index) => all[index] ?? []).filter(mayBeLate);
  // A value of a kind that no branch takes is told just that, unless the union has words of its own.
  const mayShare = tried.length > 0 && (!error.params.isMerged || message !== undefined);
  const triedErrors = tried.map((index) => all[index] ?? []);
  const isShared = mayShare && (!isShallow || refusesItself(union));
  const shared = isShared ? withShared(own, triedErrors) : undefined;
  const isOfValue = valueMessage !== undefined && message === undefined && refusesItself(union);
  return [...(shared ?? [isOfValue ? worded(error, [valueMessage]) : own]), ...lateErrors.flat()];
}

/** Whether each branch of a union has an error about the value itself. */
function refusesItself({ instancePath, params }: ErrorObject): boolean {
  const all: ErrorObject[][] = params.branches;
  const isOwn: ErrorTest = (error) => keyOf(error).length === 0;
  return all.every((errors) => misfits(errorsNear(errors, depthOf(instancePath)), isOwn));
}

/** Gives a union's error a message that all its branches have. It stands alone if they say no more. */
function withShared(union: ErrorObject, all: ErrorObject[][]): ErrorObject[] | undefined {
  const depth = depthOf(union.instancePath) + DEEPEST_SHARED;
  const said = all.map((errors) => messagesIn(errorsNear(errors, depth)));
  const isEverywhere = (message: string | undefined): message is string =>
    message !== undefined && said.every((messages) => messages.includes(message));
  const shared = [...new Set(said[0])].filter(isEverywhere);
  if (shared.length === 0) return undefined;
  const isAlone = new Set(said.flat()).size === 1;
  return isAlone ? [worded(union, shared)] : [worded(union, shared), union];
}

/** The custom message of each error, and for a union, those of its report and of its branches. */
function messagesIn(errors: ErrorObject[]): (string | undefined)[] {
  const messageOf = (error: ErrorObject): string | undefined => customMessagesOf(error)[0]?.message;
  const unions = errors.filter(({ params }) => params.branches);
  const reports = unions.flatMap((union) => blame(union) ?? union).map(messageOf);
  return [...reports.filter(Boolean), ...leavesOf([errors]).map(messageOf)];
}

/** What the branches want at a path, if they all refuse what it holds, or else the union's error. */
function errorAt(union: ErrorObject, path: string[]): ErrorObject {
  const instancePath = path.reduce(pointerTo, union.instancePath);
  const all: ErrorObject[][] = union.params.branches;
  const branches = all.map((errors) => ({
    errors,
    near: errorsNear(errors, depthOf(instancePath)),
  }));
  const isWrong = isWrongAt(union.instancePath, path);
  const refusing = branches.filter(({ near }) => misfits(near, isWrong));
  // Below the union, the branches that were ruled out earlier have no say.
  const isMiss = path.length > 0 ? refusing.length > 0 : refusing.length === branches.length;
  const [miss] = isMiss ? merged(refusing, isWrong) : [];
  return miss ?? { ...union, instancePath, params: { ...union.params, blame: 'none' } };
}

/** An error with these custom messages, and no others. */
function worded(error: ErrorObject, messages: string[]): ErrorObject {
  const { keyword, params } = error;
  const parentSchema = { 'x-messages': messages.map((message) => ({ keyword, message })) };
  return { ...error, parentSchema, params: { ...params, isMerged: false } };
}

/** Whether all the errors of a branch may have come once its value was changed. */
function mayBeLate(errors: ErrorObject[]): boolean {
  const isEarly: ErrorTest = ({ keyword, schemaPath }) =>
    keyword !== 'x-checks' && !schemaPath.includes('/x-after');
  return !failsAnywhere(errors.filter(isEarly), isEarly, 'early');
}

/** How many keys below its union a rule looks for a type or a literal. */
function reachOf(rule: Rule): number {
  if (!rule || 'key' in rule) return 1;
  return 'paths' in rule ? Math.max(0, ...rule.paths.map((path) => path.length)) : 0;
}

/** Rules branches out by what each path holds, until one is left. */
function narrow(
  branches: Branch[],
  at: string,
  [path, ...later]: string[][],
): ErrorObject[] | undefined {
  if (!path || branches.length === 1) return onlyOf(branches);
  const isWrong = isWrongAt(at, path);
  const left = without(branches, isWrong);
  return left.length > 0 ? narrow(left, at, later) : merged(branches, isWrong);
}

/** Tests whether an error says that a path from a union holds nothing, or the wrong kind of value. */
function isWrongAt(at: string, path: string[]): ErrorTest {
  const parent = path.slice(0, -1).reduce(pointerTo, at);
  const key = path[path.length - 1];
  return (error) =>
    isKind(error, path.reduce(pointerTo, at)) ||
    (key !== undefined && error.instancePath === parent && error.params.missingProperty === key);
}

function without(branches: Branch[], test: ErrorTest): Branch[] {
  return branches.filter(({ near }) => !misfits(near, test));
}

/** One error that stands for the union's own, and so takes its custom message. */
function merged(branches: Branch[], test: ErrorTest): ErrorObject[] {
  const error = merge(leavesOf(branches.map(({ near }) => near)).filter(test));
  return [{ ...error, params: { ...error.params, isMerged: true } }];
}

function pointerTo(parent: string, key: string): string {
  return `${parent}/${pathSegment(key)}`;
}

function onlyOf(branches: Branch[]): ErrorObject[] | undefined {
  return branches.length === 1 ? branches[0]?.errors : undefined;
}

function isKind(error: ErrorObject, at: string): boolean {
  return error.instancePath === at && !keepsType(error, KINDS);
}

/** Whether an error leaves the value of its branch's type: as its node says, or else by its keyword. */
function keepsType({ keyword, parentSchema }: ErrorObject, untyped: string[]): boolean {
  return parentSchema?.['x-typed'] ?? !untyped.includes(keyword);
}

function isSurelyUntyped({ keyword, params, parentSchema, schemaPath }: ErrorObject): boolean {
  // A later stage of a pipe may not have been reached.
  if (parentSchema?.['x-typed'] || /\/(?:allOf|x-after)\//.test(schemaPath)) return false;
  if (keyword === 'required' || keyword === 'x-native') return true;
  return keyword === 'type' && params.type !== 'integer';
}

/** Whether an error is about a literal property, such as the tag of a discriminated union. */
function isTag({ keyword, instancePath }: ErrorObject, at: string): boolean {
  return LITERALS.includes(keyword) && instancePath.lastIndexOf('/') === at.length;
}

function isAtKey(at: string, key: string): ErrorTest {
  const pointer = pointerTo(at, key);
  return ({ instancePath, params }) =>
    instancePath === pointer || (instancePath === at && params.missingProperty === key);
}

/** One error that says what any branch would have taken at a place. */
function merge(errors: ErrorObject[]): ErrorObject {
  const first = errors[0] as ErrorObject;
  if (first.keyword === 'required') return first;
  const literals = errors.filter(({ keyword }) => LITERALS.includes(keyword));
  const types = errors.filter(({ keyword }) => keyword === 'type');
  const params = {
    allowedValues: literals.flatMap(({ params }) => params.allowedValues ?? [params.allowedValue]),
    type: types.flatMap(({ params }) => params.type),
  };
  const native = errors.find(({ keyword }) => keyword === 'x-native');
  if (native) {
    const others = params.allowedValues.map((value) => `, or ${JSON.stringify(value)}`);
    return { ...native, message: native.message + others.join('') };
  }
  if (literals.length + types.length === 0) return first;
  return { ...first, keyword: literals.length >= types.length ? 'enum' : 'type', params };
}
