import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { createDtoValidator, toStandardSchema, withDto } from '@samewise/dto';
import { Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import { build } from 'esbuild';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { compile } from './compile.js';

/** Instances made and constraints run. */
let steps = 0;
beforeEach(() => {
  steps = 0;
});

const rule = (validate, options) =>
  v.ValidateBy({ name: 'custom', validator: { validate, defaultMessage: () => 'No' } }, options);
const Counted = (options) =>
  rule((value) => {
    steps++;
    return value === 1;
  }, options);

class Counting {
  constructor() {
    steps++;
  }
}
class Row extends Counting {
  @v.IsInt() a: number;
  @Counted() b: number;
}

/** A class whose `items` are rows, with more decorators on them. */
function boxOf(...decorators) {
  class Box {
    @v.IsString() name = 'box';
    @v.ValidateNested({ each: true }) @Type(() => Row) items: Row[];
  }
  for (const decorate of decorators) decorate(Box.prototype, 'items');
  return Box;
}

const MANY = 50_000;
const ROW = { a: 1, b: 1 };
const many = (item, length = MANY) => Array(length).fill(item);
const EMPTY = many({});
const parse = (dto, value, options) => toStandardSchema(dto, options)['~standard'].validate(value);
const pathsOf = ({ issues }, count) => issues.slice(0, count).map(({ path }) => path.join('.'));

describe('a long invalid list', () => {
  const subtypes = { discriminator: { property: 'kind', subTypes: [{ name: 'row', value: Row }] } };

  test.each([
    ['as the body', [Row], EMPTY, '0.a'],
    ['nested', boxOf(), { items: EMPTY }, 'items.0.a'],
    ['in a list of lists', boxOf(), { items: many([{}]) }, 'items.0.0.a'],
    ['in an item', [boxOf()], [{ items: [ROW] }, { items: EMPTY }], '1.items.0.a'],
    ['under a condition', boxOf(v.ValidateIf((box) => box.name)), { items: EMPTY }, 'items.0.a'],
    [
      'after a transform',
      boxOf(Transform(({ value }) => [value].flat())),
      { items: EMPTY },
      'items.0.a',
    ],
    [
      'with rules for items',
      boxOf(
        v.ArrayUnique((row) => row),
        v.IsObject({ each: true }),
      ),
      { items: EMPTY },
      'items.0.a',
    ],
    [
      'of subtypes',
      boxOf(Type(() => Object, subtypes)),
      { items: many({ kind: 'row' }) },
      'items.0.a',
    ],
    ['with no tags', boxOf(Type(() => Counting, subtypes)), { items: EMPTY }, 'items.0.kind'],
    ['in place of an object', boxOf(v.IsObject()), { items: EMPTY }, 'items'],
  ])('is neither made nor checked to its end: %s', (_, dto, value, first) => {
    const result = parse(dto, value);
    expect(result.isPartial).toBe(true);
    expect(pathsOf(result, 1)).toEqual([first]);
    expect(steps).toBeLessThan(4000);
  });

  test('has the first issues of a full check', () => {
    const Box = boxOf(v.ArrayMaxSize(10), v.ArrayMinSize(5000), v.ArrayUnique());
    const value = { items: [...many(ROW, 1500), ...many({}, 5000)], name: 1 };
    const all = compile(Box, {}, 'input', { issueLimit: Infinity })(value);
    expect([all.issues.length, all.isPartial]).toEqual([10_002, undefined]);
    expect(compile(Box, {}, 'input', { issueLimit: 0 })(value)).toEqual({
      issues: all.issues.slice(0, 1001),
      isPartial: true,
    });
  });

  test('does not run a rule that reads the whole list from another field', () => {
    const Box = boxOf();
    rule((_, { object }) => object.items.every((row) => row instanceof Row))(Box.prototype, 'name');
    class Reversed extends Box {
      @v.ValidateNested() @Type(() => Row) later: Row[];
    }
    expect(pathsOf(parse(Reversed, { items: EMPTY, later: [ROW] }), 1)).toEqual(['items.0.a']);
    expect(steps).toBeLessThan(4000);
  });

  test('is a 500 as a result, at the same cost', async () => {
    const onError = vi.fn(() => new Response(null, { status: 500 }));
    const handler = withDto({ output: boxOf(), handle: () => ({ items: EMPTY }), onError });
    await handler(new Request('http://localhost/'));
    expect(onError.mock.calls[0][0].message).toContain('items.0.a: a must be an integer');
    expect(steps).toBeLessThan(4000);
  });

  test('stops the validator of a client', async () => {
    const body = Array.from({ length: MANY }, () => new Row());
    steps = 0;
    await expect(createDtoValidator()({ body }, {})).rejects.toThrow(/0\.a: .* and more/);
    expect(steps).toBeLessThan(4000);
  });

  test('stops a rule with each', () => {
    class Ones {
      @Counted({ each: true }) ones: number[];
    }
    expect(parse(Ones, { ones: many(0) }).issues).toHaveLength(1001);
    expect(steps).toBe(1001);
  });
});

describe('a long list that only looks invalid', () => {
  const items = [...many({}, 5000), ROW];
  const catching = ({ value }) => {
    try {
      return value.filter((row) => row.a);
    } catch {
      return [0];
    }
  };

  test.each([
    ['is not checked', v.ValidateIf(() => false), 5001],
    ['is let off by its last item', v.ValidateIf((box) => !box.items.at(-1).a), 5001],
    ['loses its empty items', Transform(({ value }) => value.filter((row) => row.a)), 1],
    ['is cut to its end', Transform(({ value }) => value.slice(-1)), 1],
    ['meets a transform that catches', Transform(catching), 1],
  ])('passes whole if it %s', (_, decorator, length) => {
    const { value } = parse(boxOf(decorator), { items });
    expect(value.items).toHaveLength(length);
    expect(value.items.every((row) => row instanceof Row)).toBe(true);
    expect(value.items.at(-1)).toEqual(ROW);
  });

  test('passes whole after an async transform', async () => {
    const Box = boxOf(
      v.ValidatePromise(),
      Transform(async ({ value }) => value.filter((row) => row.a)),
    );
    expect(await (await parse(Box, { items })).value.items).toEqual([ROW]);
  });
});

describe('async constraints', () => {
  let open = 0;
  let mostOpen = 0;
  beforeEach(() => {
    mostOpen = 0;
  });
  const Slow = (options) =>
    rule(async (value) => {
      steps++;
      mostOpen = Math.max(mostOpen, ++open);
      await null;
      open--;
      return value === 1;
    }, options);
  class Item {
    @Slow() a: number;
  }
  class Each {
    @Slow({ each: true }) items: number[];
  }
  const Nested = boxOf(Type(() => Item));

  describe.each([
    ['a list', [Item], (values) => values.map((a) => ({ a })), '24999.a'],
    ['a nested list', Nested, (values) => ({ items: values.map((a) => ({ a })) }), 'items.24999.a'],
    ['each', Each, (items) => ({ items }), 'items.24999'],
  ])('on %s', (_, dto, bodyOf, last) => {
    test('run in batches, each once', async () => {
      const values = many(1, 25_000);
      expect(JSON.stringify((await parse(dto, bodyOf(values))).value)).toContain(
        JSON.stringify(bodyOf(values)).slice(1),
      );
      expect([steps, mostOpen]).toEqual([25_000, 10_000]);
      expect(pathsOf(await parse(dto, bodyOf(values.with(-1, 0))))).toEqual([last]);
    });

    test('stop after the batch that fills the report', async () => {
      expect((await parse(dto, bodyOf(many(0, 25_000)))).issues).toHaveLength(1001);
      expect(steps).toBe(10_000);
    });
  });

  test('may reject after the checks have stopped', async () => {
    class Failing extends Row {
      @rule(() => Promise.reject(new Error('Down'))) c: number;
    }
    expect((await parse([Failing], EMPTY)).isPartial).toBe(true);
    // Vitest fails the run at a rejection that nothing handles.
    await new Promise((resolve) => setTimeout(resolve));
  });
});

describe('work grows in step with the value', () => {
  class Tree extends Counting {
    @Counted() value: number;
    @v.ValidateNested() @Type(() => Tree) children: Tree[];
  }
  const kinds = Array.from({ length: 10 }, (_, name) => ({ name, value: class extends Tree {} }));
  for (const { value } of kinds) {
    const discriminator = { property: 'kind', subTypes: kinds };
    Type(() => Object, { discriminator })(value.prototype, 'children');
  }
  const tree = (depth, width, value) => ({
    kind: 9,
    value,
    children: depth > 1 ? Array.from({ length: width }, () => tree(depth - 1, width, value)) : [],
  });

  test.each([
    ['a long list', Tree, 2, 499, 500],
    ['a deep chain', Tree, 120, 1, 120],
    ['a tree', Tree, 9, 2, 511],
    ['a chain of subtypes', kinds[0].value, 120, 1, 120],
    ['a tree of subtypes', kinds[0].value, 9, 2, 511],
  ])('%s takes two steps an object', (_, dto, depth, width, objects) => {
    for (const typeMode of ['input', 'output']) {
      for (const value of [1, 0]) {
        steps = 0;
        const { issues = [] } = compile(dto, {}, typeMode)(tree(depth, width, value));
        expect([steps, issues.length]).toEqual([2 * objects, value ? 0 : objects]);
      }
    }
  });
});

test('forbidNonWhitelisted stops at the limit', () => {
  const value = Object.fromEntries(many(0, 5000).map((_, index) => [`key${index}`, 0]));
  const options = { validatorOptions: { forbidNonWhitelisted: true } };
  expect(parse(Row, value, options).issues).toHaveLength(1001);
});

test('a message quotes only the start of a long value', () => {
  class Note {
    @v.MaxLength(3, { message: 'Too long: $value' }) text: string;
    @v.MaxLength(3, { message: ({ value }) => `${value.length} is too long` }) title: string;
  }
  const long = '$`'.repeat(MANY);
  const [text, title] = parse(Note, { text: long, title: long }).issues;
  expect(text.message.length).toBeLessThan(10_000);
  expect(title.message).toBe('100000 is too long');
});

test("@ArrayUnique gives the library's result on a long list without searching it", () => {
  const byId = (item) => item.id;
  class Lists {
    @v.IsOptional() @v.ArrayUnique() plain?: unknown[];
    @v.IsOptional() @v.ArrayUnique(byId) keyed?: unknown[];
  }
  const numbers = many(0, 500).map((_, index) => index);
  const search = vi.spyOn(Array.prototype, 'indexOf');
  const results = [[], [0], [-0], ['0'], [Number.NaN], [null], [null, null], [{}, {}]].map(
    (more) => {
      const plain = [...numbers, ...more];
      const keyed = plain.map((id) => ({ id }));
      return {
        plain,
        keyed,
        passes: [{ plain }, { keyed }].map((body) => !parse(Lists, body).issues),
      };
    },
  );
  const searches = search.mock.contexts.filter(({ length }) => length >= numbers.length).length;
  search.mockRestore();
  expect(searches).toBe(0);
  for (const { plain, keyed, passes } of results)
    expect(passes).toEqual([v.arrayUnique(plain), v.arrayUnique(keyed, byId)]);
});

test('8 MiB of empty objects gets a 400 within a small heap', async () => {
  const root = fileURLToPath(new URL('../../../..', import.meta.url));
  const contents = `
    import { withDto } from '@samewise/dto';
    import { Type } from 'class-transformer';
    import { IsString, ValidateNested } from 'class-validator';
    class Row { a; b; c; d; e; f; g; h; i; j; }
    for (const key of 'abcdefghij') IsString()(Row.prototype, key);
    class Box { @ValidateNested() @Type(() => Row) items; }
    const body = '{"items":[' + '{},'.repeat(2_796_000) + '{}]}';
    const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body };
    const response = await withDto({ body: Box, handle() {} })(new Request('http://localhost/', init));
    const { issues } = await response.json();
    console.log(response.status, issues.length, issues[0].path.join('.'));`;
  const { outputFiles } = await build({
    stdin: { contents, loader: 'ts', resolveDir: root },
    alias: {
      '@samewise/dto': `${root}packages/dto/src/index.ts`,
      '@samewise/core/internal': `${root}packages/core/src/internal.ts`,
      '@samewise/schema/internal': `${root}packages/schema/src/internal.ts`,
      '@samewise/schema': `${root}packages/schema/src/index.ts`,
    },
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
    bundle: true,
    packages: 'external',
    format: 'esm',
    write: false,
  });
  const flags = ['--max-old-space-size=384', '--input-type=module'];
  const child = promisify(execFile)(process.execPath, flags, { cwd: root });
  child.child.stdin.end(outputFiles[0].text);
  expect((await child).stdout).toBe('400 100 items.0.a\n');
});
