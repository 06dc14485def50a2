import { toStandardSchema, withDto } from '@samewise/dto';
import { Expose, Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import { JSONSchema } from 'class-validator-jsonschema';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';

class Item {
  @v.IsString() sku: string;
  @v.IsInt() @v.Min(1) quantity = 1;
}

class Order {
  @v.IsEmail() email: string;
  @v.IsArray() @v.ValidateNested({ each: true }) @Type(() => Item) items: Item[];
}

const ORDER = { email: 'a@example.com', items: [{ sku: 'a' }] };

/** Sends a request, and gives what the handler got, or else the issues. */
async function send(options, { query = '', body, headers, params } = {}) {
  let valid: unknown;
  const handler = withDto({
    handle(req) {
      valid = req.valid;
    },
    ...options,
  });
  const isJSON =
    body !== undefined && !(body instanceof FormData || body instanceof URLSearchParams);
  const request = new Request(`http://localhost/?${query}`, {
    method: 'POST',
    headers: { ...(isJSON && { 'content-type': 'application/json' }), ...headers },
    body: isJSON && typeof body !== 'string' ? JSON.stringify(body) : body,
  });
  const response = await handler(request, { params });
  const json = response.status === 204 ? undefined : await response.json();
  return {
    ...valid,
    status: response.status,
    json,
    issues: json?.issues,
    paths: json?.issues?.map(({ path }) => path.join('.')),
  };
}

describe('requests', () => {
  test('every part arrives as an instance, without undeclared keys', async () => {
    class Params {
      @v.IsInt() id: number;
    }
    class Query {
      @v.IsBoolean() archived: boolean;
    }
    class Headers {
      @Expose({ name: 'x-key' }) @v.IsString() key: string;
    }
    const got = await send(
      { body: Order, params: Params, query: Query, headers: Headers },
      {
        body: { ...ORDER, admin: true, items: [{ sku: 'a', price: 0 }] },
        params: { id: '7' },
        query: 'archived=false&x=1',
        headers: { 'x-key': 'k' },
      },
    );
    expect(got.body).toStrictEqual(
      Object.assign(new Order(), ORDER, { items: [Object.assign(new Item(), { sku: 'a' })] }),
    );
    expect(got.params).toStrictEqual(Object.assign(new Params(), { id: 7 }));
    expect(got.query).toStrictEqual(Object.assign(new Query(), { archived: false }));
    expect(got.headers).toStrictEqual(Object.assign(new Headers(), { key: 'k' }));
  });

  test('issues have full paths and the words of class-validator', async () => {
    const { issues } = await send(
      { body: [Order] },
      { body: [ORDER, { email: 'a', items: [{ sku: 'a' }, { sku: 'b', quantity: 0 }] }] },
    );
    expect(issues).toEqual([
      { in: 'body', path: [1, 'email'], message: 'email must be an email' },
      {
        in: 'body',
        path: [1, 'items', 1, 'quantity'],
        message: 'quantity must not be less than 1',
      },
    ]);
  });

  test.each(['null', '1', '"a"', '[]', JSON.stringify([ORDER]), ''])(
    'the body %s is no instance of a class',
    async (body) => {
      expect(await send({ body: Order }, { body })).toMatchObject({ status: 400, paths: [''] });
    },
  );

  test('input on which the libraries throw is refused or stripped', async () => {
    class Odd {
      @v.IsOptional() @v.IsEmail() email?: string;
      @v.IsOptional() @v.IsNumber({ maxDecimalPlaces: 2 }) price?: number;
      @v.IsOptional() @Type(() => Number) @v.IsInt() count?: number;
      @v.IsOptional() @v.IsObject() meta?: object;
      @v.ValidateNested()
      @Type(() => Object, {
        discriminator: { property: 'kind', subTypes: [{ name: 'item', value: Item }] },
      })
      parts?: Item[];
    }
    const body =
      '{"email":"\\ud800@a.bc","price":1e-7,"count":{"toString":1,"valueOf":1},"parts":[null,{}]}';
    expect((await send({ body: Odd }, { body })).paths).toEqual([
      'email',
      'price',
      'count',
      'parts.0',
      'parts.1.kind',
    ]);
    const hostile = '{"__proto__":{"a":1},"meta":{"constructor":"x","__proto__":{"a":1},"b":2}}';
    expect((await send({ body: Odd }, { body: hostile })).status).toBe(400);
    const { value: got } = toStandardSchema(Odd)['~standard'].validate(JSON.parse(hostile));
    expect(got).toStrictEqual(Object.assign(new Odd(), { meta: { b: 2 } }));
    expect([got.a, got.meta.a, {}.a]).toEqual([undefined, undefined, undefined]);
  });

  test('a class with no rules accepts an empty object', async () => {
    class Empty {}
    expect((await send({ body: Empty }, { body: {} })).body).toBeInstanceOf(Empty);
    class Outer {
      @v.ValidateNested() @Type(() => Empty) inner: Empty;
    }
    expect((await send({ body: Outer }, { body: { inner: { a: 1 } } })).body.inner).toStrictEqual(
      new Empty(),
    );
  });

  test('an async constraint runs once, from the container, and may refuse', async () => {
    const validate = vi.fn(async (name) => name !== 'taken');
    @v.ValidatorConstraint({ async: true })
    class IsFree {
      validate = validate;
      defaultMessage = () => '$value is in use';
    }
    class User {
      @v.Validate(IsFree) name: string;
    }
    expect((await send({ body: User }, { body: { name: 'taken' } })).issues).toEqual([
      { in: 'body', path: ['name'], message: 'taken is in use' },
    ]);
    expect((await send({ body: User }, { body: { name: 'free' } })).status).toBe(204);
    expect(validate).toHaveBeenCalledTimes(2);
  });

  test('@ValidatePromise checks what a promise gives', async () => {
    class Late {
      @Transform(async ({ value }) => value) @v.ValidatePromise() @v.IsInt() count: Promise<number>;
    }
    expect(await (await send({ body: Late }, { body: { count: 1 } })).body.count).toBe(1);
    expect((await send({ body: Late }, { body: { count: 'a' } })).paths).toEqual(['count']);
  });

  test('groups choose the rules of a request, and hide nothing of the result', async () => {
    class User {
      @v.IsEmpty({ groups: ['create'] }) @v.IsInt({ groups: ['update'] }) id?: number;
      @v.IsString({ always: true }) name: string;
    }
    const options = {
      body: User,
      output: User,
      validatorOptions: { groups: ['create'] },
      handle: (req) => ({ ...req.valid.body, id: 1 }),
    };
    expect((await send(options, { body: { name: 'a' } })).json).toEqual({ id: 1, name: 'a' });
    expect((await send(options, { body: { id: 1, name: 'a' } })).paths).toEqual(['id']);
  });

  test('forbidNonWhitelisted refuses keys of the body, but not of headers or results', async () => {
    class Headers {
      @v.IsString() accept: string;
    }
    const options = {
      body: Item,
      headers: Headers,
      output: Item,
      validatorOptions: { forbidNonWhitelisted: true },
      handle: () => ({ sku: 'a', cost: 1 }),
    };
    const headers = { accept: '*/*' };
    expect((await send(options, { body: { sku: 'a', x: 1 }, headers })).paths).toEqual(['x']);
    expect((await send(options, { body: { sku: 'a' }, headers })).json).toEqual({
      sku: 'a',
      quantity: 1,
    });
  });

  test('a Zod schema and a DTO with options of its own stand beside a class', async () => {
    const body = toStandardSchema(Order, { validatorOptions: { skipMissingProperties: true } });
    const got = await send(
      { query: z.object({ page: z.int() }), params: Item, body },
      { query: 'page=2', params: { sku: '1' }, body: {} },
    );
    expect(got).toMatchObject({
      query: { page: 2 },
      params: { sku: '1' },
      body: expect.any(Order),
    });
  });
});

describe('text', () => {
  class Filter {
    @v.IsInt() min: number;
  }
  enum Size {
    Small,
    Large,
  }
  class Query {
    @v.IsOptional() @v.IsString({ each: true }) c?: string[];
    @v.IsOptional() @v.IsString() t?: string;
    @v.IsOptional() @v.IsNumber() n?: number;
    @v.IsOptional() @Type(() => Number) @v.IsInt({ each: true }) ids?: number[];
    @v.IsOptional() @Type(() => Number) @v.IsInt() page?: number;
    @v.IsOptional() @Type(() => Boolean) @v.IsBoolean() b?: boolean;
    @v.IsOptional() @Type(() => Date) @v.IsDate() d?: Date;
    @v.IsOptional() @v.IsEnum(Size) e?: Size;
    @v.IsOptional() @Type(() => BigInt) big?: bigint;
    @v.IsOptional() @Transform(({ value }) => value.split(',')) @v.IsArray() csv?: string[];
    @JSONSchema({ type: 'array', items: { type: 'integer' } }) @v.NotEquals(0) told?: number[];
    @v.ValidateIf((query) => query.t === 'x') @v.IsInt() when?: number;
    @v.ValidateNested() @Type(() => Filter) f?: Filter;
    @v.ValidateNested({ each: true }) @Type(() => Filter) fs?: Filter[];
  }

  test.each([
    ['c=red', { c: ['red'] }],
    ['c=a,b&c=c', { c: ['a,b', 'c'] }],
    ['c[1]=b&c[0]=a', { c: ['a', 'b'] }],
    ['t=007', { t: '007' }],
    ['t=', { t: '' }],
    ['n=1e3', { n: 1000 }],
    ['n=&page=&b=&d=', {}],
    ['ids=1', { ids: [1] }],
    ['b=false', { b: false }],
    ['b=OFF', { b: false }],
    ['d=2024-02-29T12:00', { d: new Date('2024-02-29T12:00Z') }],
    ['e=1', { e: Size.Large }],
    ['big=9007199254740993', { big: 9007199254740993n }],
    ['told=1', { told: [1] }],
    ['csv=1,2', { csv: ['1', '2'] }],
    ['t=x&when=1', { t: 'x', when: 1 }],
    ['f[min]=1', { f: { min: 1 } }],
    ['fs[0][min]=1', { fs: [{ min: 1 }] }],
  ])('?%s is read by the rules', async (query, expected) => {
    expect((await send({ query: Query }, { query })).query).toEqual(expected);
  });

  test.each(['n=0x10', 'n=1,5', 'n=9007199254740993', 'n=1&n=2'])(
    '?%s is refused',
    async (query) => {
      expect((await send({ query: Query }, { query })).paths).toEqual(['n']);
    },
  );

  test('a subtype is read by its tag, whatever else fits the base class', async () => {
    class Base {
      @v.IsString() kind: string;
    }
    class Dated extends Base {
      @v.IsInt({ each: true }) ids: number[];
      @v.IsDate() at: Date;
    }
    const discriminator = { property: 'kind', subTypes: [{ name: 'dated', value: Dated }] };
    class Holder {
      @v.ValidateNested()
      @Type(() => Base, { discriminator, keepDiscriminatorProperty: true })
      n: Base;
    }
    const { body } = await send(
      { body: Holder },
      { body: { n: { kind: 'dated', ids: 1, at: '2024-02-29' } } },
    );
    expect(body.n.at).toEqual(new Date('2024-02-29'));
    expect((await send({ query: Holder }, { query: 'n[kind]=other' })).query.n).toStrictEqual(
      Object.assign(new Base(), { kind: 'other' }),
    );
  });

  test('a form gives files whole, and fills in an unticked box and an empty list', async () => {
    class Upload {
      @v.IsInstance(File) file: File;
      @v.IsInstance(File, { each: true }) more: File[];
      @v.IsDefined() untyped: File;
      @v.IsOptional() @v.IsInstance(File) blank?: File;
      @v.IsBoolean() agreed: boolean;
      @v.IsString({ each: true }) tags: string[];
    }
    const body = new FormData();
    for (const name of ['file', 'more', 'untyped']) body.append(name, new File([name], 'é.txt'));
    body.append('blank', new File([], ''));
    const { body: got } = await send({ body: Upload, isForm: true }, { body });
    expect(
      await Promise.all([got.file, got.more[0], got.untyped].map((file) => file.text())),
    ).toEqual(['file', 'more', 'untyped']);
    expect(got).toMatchObject({
      file: { name: 'é.txt' },
      blank: undefined,
      agreed: false,
      tags: [],
    });
  });

  test('a form cannot pass nothing, or a file, for a required object', async () => {
    class Form {
      @v.IsDefined() @v.ValidateNested() @Type(() => Filter) f: Filter;
    }
    const body = new FormData();
    body.append('other', '1');
    expect((await send({ body: Form, isForm: true }, { body })).paths).toEqual(['f']);
    body.append('f', new File(['a'], 'a.txt'));
    expect((await send({ body: Form, isForm: true }, { body })).paths).toEqual(['f']);
  });
});

describe('definitions', () => {
  const handle = () => {};

  test.each([
    [{}],
    ['Order'],
    [() => {}],
    [function plain() {}],
    [String],
    [[]],
    [[Order, Item]],
    [new Order()],
  ])('%o is no class', (body) => {
    expect(() => withDto({ body, handle })).toThrow(/"body" is .* which is no schema/);
  });

  test('a nested field with no class is named, however deep', () => {
    class Inner {
      @v.ValidateNested() address: object;
    }
    class Outer {
      @v.ValidateNested() @Type(() => Inner) inner: Inner;
    }
    expect(() => withDto({ output: [Outer], handle })).toThrow(/Inner\.address .*@Type/);
  });

  test('a class may be declared after its handler', async () => {
    class Outer {
      @v.ValidateNested() @Type(() => Later) later: object;
    }
    const { fn } = withDto({ body: Outer, handle: (req) => req.valid.body.later });
    class Later {
      @v.IsInt() id: number;
    }
    expect(await fn({ body: { later: { id: 1 } } })).toBeInstanceOf(Later);
  });

  test('a wrong option is named', () => {
    expect(() => withDto({ validatorOptions: 'all', handle })).toThrow(
      '"validatorOptions" must be an object',
    );
    expect(() => withDto({ groups: ['a'], handle })).toThrow('"groups" is no option');
  });
});
