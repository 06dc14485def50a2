import { createApi } from 'samewise/server';
import { withZod } from 'samewise/zod';
import { z } from 'zod';
import { type Contender, check, compare, IS_QUICK, interleave, type Table } from '../measure.js';

/** Prepares some work of a size. Doing it calls `probe` while it holds all that it has built. */
type Load = (size: number, probe: () => void) => () => Promise<unknown>;

type Handler = (request: Request) => Promise<Response>;

const Rows = z.object({ rows: z.array(z.object({ n: z.number() })) });

const LOADS: [noun: string, size: number, load: Load][] = [
  ['items in a JSON body', 5000, (size, probe) => postJSON(size, counter(false, probe))],
  ['fields in a form', 1000, (size, probe) => postForm(size, counter(true, probe))],
  ['routes, built and each called once', 200, everyRoute],
];

export async function run(): Promise<Table[]> {
  const tables: Table[] = [];
  for (const [noun, size, load] of LOADS) {
    tables.push(
      await timeTenfold(`Time, by ${noun}`, size, (each) => load(each, () => {})),
      await interleave(
        `Memory held, by ${noun}`,
        'KB',
        tenfold(size),
        ({ size }) => memoryOf(load, size),
        7,
      ),
    );
  }
  return [
    ...tables,
    ...(await controls()),
    await compare('One request, by routes', [10, 100, 1000, 10_000].map(lastRoute)),
    await slowReader(),
  ];
}

function tenfold(size: number): { name: string; size: number }[] {
  return [size, size * 10].map((each) => ({ name: each.toLocaleString('en'), size: each }));
}

function timeTenfold(
  title: string,
  size: number,
  prepare: (size: number) => Contender['run'],
): Promise<Table> {
  const contenders = tenfold(size).map(({ name, size }) => ({ name, run: prepare(size) }));
  return compare(title, contenders, { rounds: 11, milliseconds: 200 });
}

/** V8 pays more for each byte of a large object. These tell that step from growth of our own. */
async function controls(): Promise<Table[]> {
  const compiled = z.compile(Rows);
  const json: Handler = async (request) =>
    Response.json(compiled.parse(await request.json()).rows.length);
  const form: Handler = async (request) => Response.json([...(await request.formData())].length);
  const samewise = counter(false, () => {});
  return [
    await timeTenfold('request.json() and Zod, by items', 5000, (size) => postJSON(size, json)),
    await timeTenfold('request.formData(), by fields', 1000, (size) => postForm(size, form)),
    await timeTenfold('A larger JSON body, by items', 50_000, (size) => postJSON(size, samewise)),
  ];
}

function posting(body: string, type: string, handler: Handler, size: number): () => Promise<void> {
  return async () => {
    const request = new Request('http://localhost/', {
      method: 'POST',
      body,
      headers: { 'content-type': type },
    });
    check('The handler', await (await handler(request)).json(), size);
  };
}

function counter(isForm: boolean, probe: () => void): Handler {
  return withZod({
    isForm,
    body: Rows,
    handle(req) {
      probe();
      return req.valid.body.rows.length;
    },
  });
}

function postJSON(size: number, handler: Handler): () => Promise<void> {
  const body = JSON.stringify({ rows: Array.from({ length: size }, () => ({ n: 1234 })) });
  return posting(body, 'application/json', handler, size);
}

function postForm(size: number, handler: Handler): () => Promise<void> {
  const body = Array.from({ length: size }, (_, index) => `rows[${index}][n]=1234`).join('&');
  return posting(body, 'application/x-www-form-urlencoded', handler, size);
}

/** An API of some routes, as a function that calls one of them. */
function apiOf(size: number): (index: number) => Promise<void> {
  const params = z.object({ id: z.string() });
  const handlers = Array.from({ length: size }, (_, index) => [
    `get${index}`,
    withZod({ route: `GET /things${index}/{id}`, params, handle: () => index }),
  ]);
  const { fetch } = createApi({ modules: { things: Object.fromEntries(handlers) } });
  return async (index) =>
    check(
      'The API',
      await (await fetch(new Request(`http://localhost/things${index}/1`))).json(),
      index,
    );
}

function everyRoute(size: number, probe: () => void): () => Promise<unknown> {
  return async () => {
    const call = apiOf(size);
    for (let index = 0; index < size; index++) await call(index);
    await new Promise(setImmediate);
    probe();
    return call;
  };
}

function lastRoute(size: number): Contender {
  const call = apiOf(size);
  return { name: size.toLocaleString('en'), run: () => call(size - 1) };
}

async function memoryOf(load: Load, size: number): Promise<number> {
  let held = 0;
  const work = load(size, () => {
    held = liveKilobytes();
  });
  // The first run plans and compiles.
  await work();
  await new Promise((resolve) => setTimeout(resolve, 20));
  const before = liveKilobytes();
  await work();
  return held - before;
}

/** Reads a stream with a pause every thousand items, and notes the live memory on the way. */
async function slowReader(): Promise<Table> {
  const count = IS_QUICK ? 10_000 : 1_000_000;
  const handler = withZod({
    iteration: z.object({ n: z.number() }),
    async *handle() {
      for (let n = 1; n <= count; n++) yield { n };
    },
  });
  const rows: Table['rows'] = [];
  let seen = 0;
  for await (const chunk of (await handler(new Request('http://localhost/'))).body ?? []) {
    const before = seen;
    seen += chunk.filter((byte) => byte === 0x0a).length;
    if (Math.floor(seen / 1000) > Math.floor(before / 1000))
      await new Promise((resolve) => setTimeout(resolve, 1));
    for (const mark of [count / 10, count / 2, count].filter((at) => before < at && at <= seen)) {
      const value = liveKilobytes();
      rows.push({
        name: mark.toLocaleString('en'),
        value,
        ratio: value / (rows[0]?.value ?? value),
      });
    }
  }
  check('The stream', seen, count);
  return {
    title: 'Live memory, by items streamed to a slow reader',
    unit: 'KB',
    baseline: rows[0]?.name ?? '',
    rows,
  };
}

function liveKilobytes(): number {
  if (!globalThis.gc) throw new Error('This benchmark needs node --expose-gc.');
  // Buffers are freed by the collection after the one that finds them dead.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 1000;
}
