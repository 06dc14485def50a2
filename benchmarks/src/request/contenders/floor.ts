import { compiled, type Framework, save } from '../workload.js';

const decoder = new TextDecoder();
const INIT = { headers: { 'content-type': 'application/json' } };

/** The floor: this one request by hand, with no router, limit, charset or error report. */
export const framework: Framework = {
  name: 'By hand',
  async fetch(request) {
    const { url } = request;
    const mark = url.indexOf('?');
    const fields: Record<string, string> = {};
    for (const field of url.slice(mark + 1).split('&')) {
      const equals = field.indexOf('=');
      fields[field.slice(0, equals)] = field.slice(equals + 1);
    }
    const params = compiled.params.safeParse({
      id: url.slice(url.lastIndexOf('/', mark) + 1, mark),
    });
    const query = compiled.query.safeParse(fields);
    const body = compiled.body.safeParse(JSON.parse(await readText(request)));
    if (!params.success || !query.success || !body.success)
      return new Response(null, { status: 400 });
    const output = compiled.output.parse(save(params.data.id, query.data.page, body.data));
    return new Response(JSON.stringify(output), INIT);
  },
};

/** The faster way differs between Node's own requests and an adapter's lazy ones. */
async function readText(request: Request): Promise<string> {
  if (!Object.hasOwn(Object.getPrototypeOf(request), Symbol.toStringTag)) return request.text();
  const reader = (request.body as ReadableStream<Uint8Array>).getReader();
  let text = '';
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    text += decoder.decode(next.value);
  }
  return text;
}
