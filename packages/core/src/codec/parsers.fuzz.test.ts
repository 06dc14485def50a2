import fc from 'fast-check';
import { afterEach, expect, test } from 'vitest';
import { z } from 'zod';
import { FUZZ } from '../../../../tests/support/fuzz.js';
import { get, post, read } from '../../../../tests/support/http.js';
import { procedure } from '../index.js';
import { readQuery } from '../request/query.js';
import { expectedBy } from './expected.js';
import { FieldTree } from './field-tree.js';
import { decodeFields } from './fields-decode.js';
import { decodeJSON } from './json-decode.js';
import { parseHeaderValue } from './media-type.js';
import { parseUrlencoded } from './urlencoded.js';

const pieces = (...tokens) =>
  fc
    .array(
      fc.oneof(
        { weight: 9, arbitrary: fc.constantFrom(...tokens) },
        fc.string({ unit: 'binary', maxLength: 2 }),
      ),
      {
        maxLength: 40,
        size: 'max',
      },
    )
    .map((list) => list.join(''));

const KEYS = ['a', 'b', 'n', 'list', 'pair', '__proto__', 'constructor', 'prototype', 'toString'];
const fields = pieces(
  ...KEYS,
  ...'[ ] [] [0] [1] [99999] [a] [$empty] [__proto__] = = = & & & + % %5B %FF %C3%A9'.split(' '),
  ...'1 1e999 on null list { {"a":1} {"__proto__":1} 2024-02-30'.split(' '),
);

const Node = z.object({
  a: z.union([z.string(), z.number(), z.array(z.boolean())]).optional(),
  n: z.number().nullish(),
  list: z.array(z.object({ n: z.number().optional() })).optional(),
  pair: z.tuple([z.number(), z.boolean()]).optional(),
  get b() {
    return Node.optional();
  },
});
const handlers = [Node, z.unknown(), z.record(z.string(), z.unknown())].map((schema) =>
  procedure({
    query: schema,
    body: schema.optional(),
    contentType: 'application/json',
    isForm: true,
    handle: () => 'read',
  }),
);

const builtIns = () =>
  [Object.prototype, Array.prototype, Object, Object.prototype.toString].map(Reflect.ownKeys);
const before = builtIns();
afterEach(() => expect(builtIns()).toEqual(before));

/** Every request gets a value or a 4xx with a cause. */
function survives(input, toRequest) {
  const property = fc.asyncProperty(input, fc.constantFrom(...handlers), async (sent, handler) => {
    const { status, body } = await read(handler(toRequest(sent)));
    expect([200, 400, 415]).toContain(status);
    if (status !== 200) expect(body.issues[0].message).not.toBe('');
  });
  return fc.assert(property, FUZZ);
}

test('any query is read or refused', () => survives(fields, get));

test('the short way through a query gives what the long way does', () => {
  const types = {
    s: 'string',
    n: 'number',
    b: 'boolean',
    o: ['number', 'null'],
    toString: 'number',
  };
  const properties = Object.fromEntries(
    Object.entries(types).map(([key, type]) => [key, { type }]),
  );
  const expected = expectedBy({ type: 'object', properties, required: ['o'] });
  const limits = { depth: 128, fields: 100 };
  const field = fc.tuple(
    fc.constantFrom(...Object.keys(types), 'other', 's[]'),
    fc.constantFrom('', '=', '=0', '=+1', '=on', '=a%20b', '=1e999', '=007', '=1=2'),
  );
  const property = fc.property(fc.array(field, { maxLength: 3 }), (sent) => {
    const text = sent.map((parts) => parts.join('')).join('&');
    const [tree, short, long] = [new FieldTree(expected, limits), [], []];
    parseUrlencoded(text, tree);
    expect(readQuery(`/?${text}`, expected, limits, short)).toEqual(
      decodeFields(tree, false, long),
    );
    expect(short).toEqual(long);
  });
  fc.assert(property, FUZZ);
});

test('a repeated field is noticed, wherever it stands in a wide schema', async () => {
  const names = Array.from({ length: 70 }, (_, index) => `n${index}`);
  const query = z.object(Object.fromEntries(names.map((name) => [name, z.number().optional()])));
  const handler = procedure({ query, handle: (req) => req.valid.query });
  for (const name of names.slice(1)) {
    expect((await read(handler(get(`n0=1&${name}=2`)))).body).toEqual({ n0: 1, [name]: 2 });
    expect((await handler(get(`${name}=1&${name}=2`))).status).toBe(400);
  }
});

test('any urlencoded form is read or refused', () =>
  survives(fields, (text) => post(text, 'application/x-www-form-urlencoded')));

test('any multipart body is read or refused', () => {
  const noise = pieces(...KEYS, '--b', '--', '\r\n', '\n', '"', ';', '[', ']', '\\', '%22');
  const header = fc.constantFrom(
    ...['', '; filename=""', '; filename="f"', "; filename*=UTF-8''%FF", "; name*=utf-8''%C3%A9"],
    ...['Type: a/b', 'Type: text/plain; charset=x', 'Transfer-Encoding: base64'].map(
      (line) => `\r\nContent-${line}`,
    ),
  );
  const part = fc
    .tuple(fc.oneof(fc.constantFrom(...KEYS), noise), header, noise)
    .map(
      ([name, rest, value]) =>
        `--b\r\nContent-Disposition: form-data; name="${name}"${rest}\r\n\r\n${value}\r\n`,
    );
  const body = fc.tuple(fc.array(part, { maxLength: 4 }), fc.oneof(fc.constant('--b--'), noise));
  return survives(body, (sent) => post(sent.flat().join(''), 'multipart/form-data; boundary=b'));
});

test('any Content-Type, with any bytes, is read or refused', () => {
  const types = ['application/json', 'multipart/form-data', 'application/x-www-form-urlencoded'];
  const rest = pieces(
    ...'; = " \\ / charset boundary utf-8 utf-16 shift_jis +json'.split(' '),
    ' ',
  );
  const sent = fc.tuple(fc.constantFrom('', ...types), rest, fc.uint8Array({ maxLength: 12 }));
  return survives(sent, ([type, text, bytes]) => post(bytes, type + text.replace(/[^ -~]/g, '')));
});

test('a parameter of a media type is read back as it was written', () => {
  const property = fc.property(fc.stringMatching(/^[ -!#-[\]-~]*$/), (value) => {
    const { parameters } = parseHeaderValue(`A/B ; Name="${value}";next=1`);
    expect(Object.fromEntries(parameters)).toEqual({ name: value, next: '1' });
  });
  fc.assert(property, FUZZ);
});

test('fields are unescaped as URLSearchParams escapes them', () => {
  const text = fc.string({ unit: 'grapheme' });
  const property = fc.property(fc.array(fc.tuple(text, text)), (entries) => {
    const found = [];
    parseUrlencoded(String(new URLSearchParams(entries)), { add: (...entry) => found.push(entry) });
    expect(found).toEqual(entries);
  });
  fc.assert(property, FUZZ);
});

test('fields are split as URLSearchParams splits them', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', '=', '&', '+', '%41'), size: 'medium' });
  const property = fc.property(text, (sent) => {
    const found = [];
    parseUrlencoded(sent, { add: (...entry) => found.push(entry) });
    expect(found).toEqual([...new URLSearchParams(sent)]);
  });
  fc.assert(property, FUZZ);
});

test('JSON is read as JSON.parse reads it, and a fault is located', () => {
  const noise = pieces(...'{ } [ ] " "a" : , 1 - . e \\ \\u0061 true null'.split(' '), ' ', '\n');
  const property = fc.property(fc.oneof(noise, fc.json()), (text) => {
    let expected: unknown;
    try {
      expected = JSON.parse(text);
    } catch {
      expect(() => decodeJSON(text, 128)).toThrow(/Broken JSON at line|too large/);
      return;
    }
    fc.pre(!/__proto__|\d{16}|e\+?\d{3}/i.test(text));
    expect(decodeJSON(text, 128)).toEqual(expected);
  });
  fc.assert(property, FUZZ);
});
