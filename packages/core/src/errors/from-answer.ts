import { HttpException, RECEIVED } from './http-exception.js';

/** The exception that reports a failed answer, whose body may be a problem or anything else. */
export function exceptionFromBody(
  status: number,
  body: unknown,
  headers?: HeadersInit,
): HttpException {
  const { detail, cause, issues }: Record<string, unknown> = Object(body);
  const message = typeof detail === 'string' ? detail : `The server answered ${status}`;
  const options = { headers, issues: Array.isArray(issues) ? issues : [] };
  return Object.assign(new HttpException(status, message, cause, options), {
    body,
    [RECEIVED]: true,
  });
}

/** Reads a failed response, and gives the exception that reports it. */
export async function exceptionFromResponse(response: Response): Promise<HttpException> {
  let body: unknown;
  try {
    body = await response.text();
    body = JSON.parse(body as string);
  } catch {
    // A proxy's HTML stays text, and a body that broke off leaves the status to speak.
  }
  return exceptionFromBody(response.status, body, response.headers);
}
