import { createClient } from '@samewise/client';

/** A client's method for one route, with the requests that it makes. `answer` is the server. */
export function stub(route = {}, options = {}, answer = (_request) => Response.json('ok')) {
  const requests: Request[] = [];
  const modules = { things: { act: { method: 'POST', path: '/things', ...route } } };
  const client = createClient(
    { version: 1, prefix: '/api', modules },
    {
      baseUrl: 'http://localhost',
      fetch(url, init) {
        const request = new Request(url, init);
        requests.push(request);
        return answer(request);
      },
      ...options,
    },
  );
  return { act: client.things.act, requests };
}

/** What a call throws. It fails if the call succeeds. */
export function failureOf(call: Promise<unknown>) {
  return call.then(
    (value) => Promise.reject(new Error(`The call resolved to ${value}`)),
    (error) => error,
  );
}

/** The items of a stream, and the error that ended it, if one did. */
export async function drain(stream: AsyncIterable<unknown>) {
  const items = [];
  try {
    for await (const item of stream) items.push(item);
    return { items };
  } catch (error) {
    return { items, error };
  }
}
