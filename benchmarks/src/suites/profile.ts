import type { Profiler } from 'node:inspector';
import { Session } from 'node:inspector/promises';
import { IS_QUICK, type Table } from '../measure.js';
import { framework } from '../request/contenders/samewise.js';
import { inProcess } from '../request/exchange.js';

/** The steps of a request, by the files that do them. A file's calls to the platform count as its own. */
const STEPS: [name: string, files: RegExp][] = [
  ['Routing', /dist\/server\//],
  [
    'Reading the path and the query',
    /request\/query|codec\/(?:named|flat|urlencoded|scalar|shape)/,
  ],
  ['Reading the headers and the bytes', /request\/(?:body|bytes|raw-body)/],
  ['Decoding and parsing JSON', /codec\/(?:charset|json-decode)/],
  ['Zod', /\/zod\//],
  ['Writing JSON', /codec\/(?:json-encode|wire)/],
  ['Making the Response', /core\/response\//],
  ['Calling these in turn', /core\/handler\//],
];

/** The caller's `Request`, its reading of the answer, promises and garbage collection. */
const OUTSIDE = 'Outside Samewise';

/** Samples the CPU while Samewise answers the request of the `request` suite. */
export async function run(): Promise<Table[]> {
  const contender = await inProcess(framework);
  async function repeat(thousands: number): Promise<void> {
    for (let count = 1; count <= (IS_QUICK ? 1 : thousands) * 1000; count++) {
      await contender.run();
      if (count % 1000 === 0) await new Promise(setImmediate);
    }
  }
  await repeat(40);
  const session = new Session();
  session.connect();
  await session.post('Profiler.enable');
  await session.post('Profiler.start');
  await repeat(200);
  const { profile } = await session.post('Profiler.stop');

  const samples = countSamples(profile);
  const total = [...samples.values()].reduce((sum, count) => sum + count);
  const rows = [...samples].map(([name, count]) => ({
    name,
    value: (100 * count) / total,
    ratio: count / (samples.get(OUTSIDE) as number),
  }));
  return [{ title: 'Where the time of a request goes', unit: '%', baseline: OUTSIDE, rows }];
}

/** Gives each sample to the innermost step on its stack. */
function countSamples({ nodes }: Profiler.Profile): Map<string, number> {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const samples = new Map([OUTSIDE, ...STEPS.map(([name]) => name)].map((name) => [name, 0]));
  function visit(node: Profiler.ProfileNode, outer: string): void {
    const [step = outer] = STEPS.find(([, files]) => files.test(node.callFrame.url)) ?? [];
    samples.set(step, (samples.get(step) ?? 0) + (node.hitCount ?? 0));
    for (const id of node.children ?? []) visit(byId.get(id) as Profiler.ProfileNode, step);
  }
  visit(nodes[0] as Profiler.ProfileNode, OUTSIDE);
  return samples;
}
