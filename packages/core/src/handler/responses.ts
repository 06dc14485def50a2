import type { Adapter } from '@samewise/schema';
import { bindSchema, isPlainObject } from '@samewise/schema/internal';
import { isBodiless } from '../response/outcome.js';
import { type BoundSchema, bind } from './bound-schema.js';
import type { Options, ResponseOptions } from './options.js';
import { isMediaType, wrongDefinition } from './verify.js';

/** One of a handler's `responses`. */
export interface DeclaredResponse extends Omit<ResponseOptions<unknown>, 'body' | 'headers'> {
  body?: BoundSchema;
  headers?: BoundSchema;
}

const KEYS = ['body', 'contentType', 'description', 'headers'];

/** Verifies a handler's `responses`, each of which is a schema or an object of options. */
export function declareResponses(
  options: Options,
  adapter: Adapter,
  isChecked: boolean,
): Map<number, DeclaredResponse> {
  const responses = new Map<number, DeclaredResponse>();
  for (const [status, given] of Object.entries(options.responses ?? {})) {
    const name = `responses.${status}`;
    if (!isPlainObject(given) || bindSchema(given, adapter)) {
      responses.set(Number(status), { body: bind(given, name, adapter, isChecked) });
      continue;
    }
    verifyResponse(given, name, Number(status));
    const { body, headers, ...words } = given;
    const response: DeclaredResponse = words;
    if (body !== undefined) response.body = bind(body, `${name}.body`, adapter, isChecked);
    // Middleware may add a header after the handler has answered, so none is checked.
    if (headers !== undefined) response.headers = bind(headers, `${name}.headers`, adapter, false);
    responses.set(Number(status), response);
  }
  verifySuccess(options, responses);
  return responses;
}

function verifyResponse(given: Record<string, unknown>, name: string, status: number): void {
  const { contentType, description = '' } = given;
  const unknown = Object.keys(given).find((key) => !KEYS.includes(key));
  if (unknown !== undefined || typeof description !== 'string') {
    throw wrongDefinition(
      `"${name}" is a plain object, which is no schema. Give it a schema, or an object with a "description" text and keys from: ${KEYS.join(', ')}`,
    );
  }
  if (contentType === undefined) return;
  // A header holds printable ASCII, and a response has no wildcard for a type.
  if (!isMediaType(contentType) || /[^ -)+-~]/.test(contentType))
    throw wrongDefinition(`"${name}.contentType" must be one media type, such as "text/csv"`);
  if (isBodiless(status))
    throw wrongDefinition(`the status ${status} cannot have a body, but there is a "contentType"`);
}

function verifySuccess(options: Options, responses: Map<number, DeclaredResponse>): void {
  const { status = 200 } = options;
  const { body, contentType } = responses.get(status) ?? {};
  const slot = (['output', 'iteration'] as const).find((each) => options[each] !== undefined);
  if (slot && body)
    throw wrongDefinition(`"${slot}" and "responses.${status}" both describe the status ${status}`);
  if (slot === 'iteration' && contentType)
    throw wrongDefinition(`a caller chooses the type of a stream, but there is a "contentType"`);
}
