import { onTestFinished, vi } from 'vitest';
import { read } from '../support/http.js';

/** Sends a request such as `'GET /users?page=2'` to an API, and reads its answer. */
export function send(api, line, body?: unknown, headers = {}) {
  const [method, path] = line.split(' ');
  const init = {
    method,
    body: JSON.stringify(body),
    headers: body === undefined ? headers : { 'content-type': 'application/json', ...headers },
  };
  return read(api.fetch(new Request(`http://localhost${path}`, init)));
}

/** Where each issue of an answer or an exception is, as in `body.name`. */
export function placesOf({ issues }) {
  return issues.map((issue) => [issue.in, ...issue.path].join('.'));
}

/** The calls of a method of the console, until the test ends. */
export function logsOf(method) {
  const spy = vi.spyOn(console, method).mockImplementation(() => {});
  onTestFinished(() => spy.mockRestore());
  return spy.mock.calls;
}
