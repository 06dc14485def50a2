import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FUZZ } from '../../../tests/support/fuzz.js';
import { pathOf } from './paths.js';
import { Router } from './router.js';

const WORDS = ['a', 'b', 'é', 'a b', 'a/b', '%', '__proto__', 'constructor'];
const method = fc.constantFrom('GET', 'POST');
/** `null` stands for a parameter. */
const route = fc.record({
  method,
  segments: fc.array(fc.option(fc.constantFrom(...WORDS), { freq: 3 }), { maxLength: 3 }),
});
const templateOf = ({ segments }) =>
  segments
    .map((text, at) => (text === null ? `/{p${at}}` : `/${encodeURIComponent(text)}`))
    .join('');

/** Tries every route, and takes the one whose first difference from the others is a literal. */
function bestOf(routes, method, sent) {
  const rank = ({ segments }) => segments.map((text) => Number(text === null)).join('');
  const [best] = routes
    .filter((each) => each.method === method && each.segments.length === sent.length)
    .filter(({ segments }) => segments.every((text, at) => (text ?? (sent[at] || 0)) === sent[at]))
    .sort((a, b) => rank(a).localeCompare(rank(b)));
  const params = best?.segments.flatMap((text, at) =>
    text === null ? [[`p${at}`, sent[at]]] : [],
  );
  return best && { value: best, params: Object.fromEntries(params) };
}

test('finds what a search of every route finds', () => {
  let matches = 0;
  const routes = fc.array(route, { minLength: 10, maxLength: 60 });
  const sent = fc.array(fc.constantFrom(...WORDS, '', 'other'), { maxLength: 3 });
  const ending = fc.constantFrom('', '?q=/a', '#/a?', '?#');
  fc.assert(
    fc.property(routes, method, sent, ending, (routes, method, sent, ending) => {
      const router = new Router();
      for (const each of routes) router.add(each.method, templateOf(each), each);
      const path = sent.map((text) => `/${encodeURIComponent(text)}`).join('');
      const expected = bestOf(routes, method, sent);
      if (expected) matches++;
      expect(router.find(method, pathOf(`http://localhost${path}/${ending}`))).toEqual(expected);
    }),
    FUZZ,
  );
  expect(matches).toBeGreaterThan(FUZZ.numRuns / 4);
});

test('a parameter is the text that was sent, and a broken escape matches nothing', () => {
  const router = new Router();
  router.add('GET', '/{text}/end', 'found');
  const find = (segment) => router.find('GET', `/${segment}/end`)?.params.text;
  fc.assert(
    fc.property(fc.string({ unit: 'binary', minLength: 1 }), (text) => {
      expect(find(encodeURIComponent(text))).toBe(text);
      expect(find(`${encodeURIComponent(text)}%E9`)).toBeUndefined();
    }),
    FUZZ,
  );
});

test('a path far longer than any route is refused', () => {
  const router = new Router();
  router.add('GET', '/{a}/{b}', 'found');
  expect(router.find('GET', '/x'.repeat(1_000_000))).toBeUndefined();
});
