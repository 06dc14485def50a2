import { compiled, type Framework, save } from '../workload.js';

const decoder = new TextDecoder();
const encoder = new TextEncoder();
const INIT = { headers: { 'content-type': 'application/json' } };

/** The floor: this one request by hand, with no router, limit, charset or error report. */
export const framework: Framework = {
  name: 'By hand',
  async fetch(request) {
    const { url } = request;
    const mark = url.indexOf('?');
    const params = compiled.params.safeParse({
      id: url.slice(url.lastIndexOf('/', mark) + 1, mark),
    });
    const query = compiled.query.safeParse(readQuery(url, mark + 1));
    // The faster way differs between Node's own classes and an adapter's lazy ones.
    const isLazy = !Object.hasOwn(Response.prototype, Symbol.toStringTag);
    let text = '';
    if (isLazy) text = await request.text();
    else {
      const reader = (request.body as ReadableStream<Uint8Array>).getReader();
      for (let next = await reader.read(); !next.done; next = await reader.read())
        text += decoder.decode(next.value);
    }
    const body = compiled.body.safeParse(JSON.parse(text));
    if (!params.success || !query.success || !body.success)
      return new Response(null, { status: 400 });
    const output = compiled.output.parse(save(params.data.id, query.data.page, body.data));
    const json = JSON.stringify(output);
    return isLazy ? new Response(json, INIT) : streamed(json);
  },
};

function readQuery(url: string, from: number): object {
  let page: string | undefined;
  let sort: string | undefined;
  for (let start = from, end = 0; start < url.length; start = end + 1) {
    end = url.indexOf('&', start);
    if (end < 0) end = url.length;
    if (url.startsWith('page=', start)) page = url.slice(start + 5, end);
    else if (url.startsWith('sort=', start)) sort = url.slice(start + 5, end);
  }
  return { page, sort };
}

function streamed(json: string): Response {
  const stream = new ReadableStream({
    start(controller) {
      controller.enqueue(encoder.encode(json));
      controller.close();
    },
  });
  const response = new Response(stream);
  response.headers.set('content-type', 'application/json');
  return response;
}
