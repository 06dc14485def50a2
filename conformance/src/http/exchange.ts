import type { Issue, JSONSchemas } from '@samewise/core';
import { describeError } from '../format.js';
import { clientValidator } from '../readers.js';
import type { PathIssue } from '../trial.js';
import { show } from '../values/show.js';

/** A part of a request that has a schema. */
export type Part = 'body' | 'query';

/** The client and the server each list no more issues than this. */
export const MOST_ISSUES = 100;

/** What a handler did with a request. */
export interface Answer {
  status: number;
  /** Of a 400. */
  issues: PathIssue[];
  /** What `handle` was given, or else what went wrong, as text. */
  result: string;
}

export type Send = (request: Request) => Promise<Answer>;

/** Makes a handler that notes one part of each request, and calls it in process. */
export function createExchange(
  wrap: (options: object) => (request: Request) => Promise<Response>,
  part: Part,
): Send {
  let result = '';
  const handler = wrap({
    handle(request: { valid: Record<Part, unknown> }): void {
      result = show(request.valid[part]);
    },
    onError(error: unknown): void {
      result = describeError(error);
    },
  });
  return async (request) => {
    result = '';
    const response = await handler(request);
    const { issues = [] }: { issues?: Issue[] } = response.ok ? {} : await response.json();
    return { status: response.status, issues: issues.map(withoutPart), result };
  };
}

/** A request that is handed to a handler, and never fetched. */
export function post(body: BodyInit | undefined, headers?: HeadersInit): Request {
  return new Request('http://localhost/', { method: 'POST', body, headers });
}

export function postJSON(value: unknown): Request {
  return post(JSON.stringify(value), { 'content-type': 'application/json' });
}

/** The issues for which the client refuses a part: none if it lets it go. */
export async function askClient(
  part: Part,
  value: unknown,
  schemas: JSONSchemas,
  validateOnClient = clientValidator(),
): Promise<PathIssue[]> {
  try {
    await validateOnClient({ [part]: value }, schemas);
    return [];
  } catch (error) {
    const { issues } = error as { issues?: Issue[] };
    if (!issues) throw error;
    return issues.map(withoutPart);
  }
}

function withoutPart({ path, message }: Issue): PathIssue {
  return { path, message };
}
