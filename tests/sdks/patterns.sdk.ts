import { toContract } from '@samewise/contract';
import { toNodeHandler } from '@samewise/node';
import { toSdk } from '@samewise/sdk';
import { createApi } from '@samewise/server';
import { withZod } from '@samewise/zod';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { z } from 'zod';
import { LANGUAGES, load } from './languages.js';
import { listen } from './listen.js';

const seed = Number(process.env.FUZZ_SEED ?? 1);

// On each of these, some engine differs from JavaScript's.
const CHARACTERS = [...'aAkKsS1_-& #é١ſ\u212aİß\n\r\u2028\x1c\x85\ufeff\u00a0😀𐐀𐐨'];
const ATOMS =
  String.raw`a K s 1 é ß 😀 𐐀 . \d \D \w \W \s \S \n [a-z] [^a] [\w&&-] [^] [] [[a] [#~~]
  \p{L} \P{Ll} \u{1f600} \ud83d [\u0080-\uffff] \1 \cJ {`.split(/\s+/);
const EDGES = ['^', '$', '\\b', '\\B'];
const GROUPS = ['(', '(?:', '(?<name>', '(?=', '(?!', '(?<=', '(?<!'];
const COUNTS = ['', '', '', '*', '+', '?', '{2}', '{1,2}?'];

const { source } = fc.letrec((tie) => ({
  term: fc.oneof(
    { maxDepth: 2 },
    { weight: 4, arbitrary: joined(fc.constantFrom(...ATOMS), fc.constantFrom(...COUNTS)) },
    fc.constantFrom(...EDGES),
    joined(fc.constantFrom(...GROUPS), tie('source'), fc.constantFrom(')', ')', ')*')),
  ),
  source: fc
    .array(fc.array(tie('term'), { minLength: 1, maxLength: 2 }), { minLength: 1, maxLength: 2 })
    .map((options) => options.map((terms) => terms.join('')).join('|')),
}));

function joined(...pieces) {
  return fc.tuple(...pieces).map((texts) => texts.join(''));
}

function compile([pattern, flags]) {
  try {
    return [new RegExp(pattern, flags)];
  } catch {
    return [];
  }
}

const whole = fc.oneof(
  source,
  source.map((body) => `^(?:${body})$`),
  fc.tuple(source, source).map(([ahead, body]) => `^(?!${ahead})(?:${body})`),
);
const flagged = fc.tuple(whole, fc.constantFrom('', '', 'u', 'u', 'i', 'iu', 's', 'm', 'mu', 'y'));
const regexes = fc.sample(flagged, { seed, numRuns: 400 }).flatMap(compile);
const strings = fc.string({ unit: fc.constantFrom(...CHARACTERS), minLength: 2, maxLength: 3 });
const texts = ['', ...CHARACTERS, ...fc.sample(strings, { seed, numRuns: 60 })];

// Each is a named schema, by which a package tells that it leaves it to the server.
const shapes = regexes.map((regex, index) => [
  `r${index}`,
  z
    .string()
    .regex(regex)
    .meta({ id: `R${index}` })
    .optional(),
]);
const match = withZod({ route: 'POST /', body: z.object(Object.fromEntries(shapes)), handle() {} });
const api = createApi({ modules: { text: { match } } });
const contract = toContract(api);
const server = await listen(toNodeHandler(api));
afterAll(() => server.close());

/** How many patterns a language must be able to spell. Rust's engine has no lookaround. */
const SHARES = { typescript: 1, python: 0.7, rust: 0.4 };

test.each(LANGUAGES)("%s gives JavaScript's verdict on random patterns, or none", async (lang) => {
  const { leftToServer } = toSdk(contract, { lang, name: 'patterns' });
  const left = new Set(leftToServer.map((line) => line.replace(/:.*/, '').toLowerCase()));
  expect(1 - left.size / regexes.length).toBeGreaterThanOrEqual(SHARES[lang]);

  const driver = await (await load(lang)).target.start(contract, 'patterns');
  const faults = [];
  for (const text of texts) {
    // An error lists no more than 100 issues.
    for (let start = 0; start < regexes.length; start += 50) {
      const some = regexes.slice(start, start + 50).map((regex, at) => [`r${start + at}`, regex]);
      const body = Object.fromEntries(some.map(([key]) => [key, text]));
      const client = { baseUrl: server.url };
      const { error } = await driver.call({ module: ['text'], name: 'match', body, client });
      const stopped = error?.status === 0 ? error.issues.map(({ path }) => path[0]) : [];
      for (const [key, regex] of some) {
        const matches = text.search(regex) >= 0;
        const isRight = stopped.includes(key) ? !matches : matches || left.has(key);
        if (!isRight) faults.push(`${regex} on ${JSON.stringify(text)} is ${matches}`);
      }
    }
  }
  driver.close();
  expect(faults.slice(0, 20)).toEqual([]);
});
