import { isPlainObject } from '@samewise/schema/internal';
import { encodeJSON } from '../codec/json-encode.js';
import { type HostRequest, RESPOND } from '../request/host.js';
import { HttpException, RECEIVED } from './http-exception.js';
import { statusTitle } from './http-status.js';
import type { Issue } from './issue.js';

/** A failure on the wire (RFC 9457). */
export interface Problem {
  title: string;
  status: number;
  detail: string;
  issues?: Issue[];
  cause?: unknown;
}

const PROBLEM_TYPE = 'application/problem+json';

/** These would describe some other body than the problem. */
const FRAMING = ['content-length', 'content-encoding', 'transfer-encoding'];

/** Whether an error is an answer meant for the caller. Any other is the server's own. */
export function isAnswer(error: unknown): error is HttpException {
  if (!(error instanceof HttpException)) return false;
  return Number.isInteger(error.statusCode) && error.statusCode >= 400 && error.statusCode <= 599;
}

/** What the caller may learn of an error. */
export function toProblem(error: unknown): Problem {
  if (!isAnswer(error)) return { title: statusTitle(500), status: 500, detail: statusTitle(500) };
  const { statusCode: status, message: detail, issues, cause } = error;
  const problem: Problem = { title: statusTitle(status), status, detail };
  if (issues.length > 0) problem.issues = issues;
  if (cause !== undefined && isPlainData(cause, [])) problem.cause = cause;
  return problem;
}

/** The answer to an error. */
export function problemResponse(error: unknown, request?: HostRequest): Response {
  const problem = toProblem(error);
  const { status } = problem;
  const json = encodeJSON(problem);
  const headers = headersOf(error);
  headers?.set('content-type', PROBLEM_TYPE);
  if (request?.[RESPOND]) return request[RESPOND](json, status, headers ?? PROBLEM_TYPE);
  return new Response(json, { status, headers: headers ?? { 'content-type': PROBLEM_TYPE } });
}

/** Another server's headers, such as its cookies, stay behind when its failure is thrown on. */
function headersOf(error: unknown): Headers | undefined {
  const isOwn = isAnswer(error) && !(RECEIVED in error) && error.headers instanceof Headers;
  if (!isOwn || error.headers.keys().next().done) return undefined;
  const headers = new Headers(error.headers);
  for (const name of FRAMING) headers.delete(name);
  return headers;
}

/** An `Error` or any other instance, however deep, may hold what was never meant to leave. */
function isPlainData(value: unknown, parents: unknown[]): boolean {
  if (typeof value === 'number' || value instanceof Date) return Number.isFinite(Number(value));
  if (typeof value === 'function' || typeof value === 'symbol') return false;
  if (typeof value !== 'object' || value === null) return true;
  if (parents.includes(value) || !(Array.isArray(value) || isPlainObject(value))) return false;
  return Object.values(value).every((child) => isPlainData(child, [...parents, value]));
}
