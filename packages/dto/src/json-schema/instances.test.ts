import { createAjvValidator } from '@samewise/ajv-client';
import { explainJSONSchema, PartialType, withDto } from '@samewise/dto';
import { Expose, Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import { describe, expect, test } from 'vitest';

const KEEPS_UNSET = { transformOptions: { exposeUnsetFields: false } };

/** The issues of a body, which the client and a handler must report at the same paths. */
async function issuesOf(dto, body, options = {}) {
  const handler = withDto({ body: dto, ...options, handle() {} });
  const headers = { 'content-type': 'application/json' };
  const response = await handler(
    new Request('http://localhost/', { method: 'POST', headers, body: JSON.stringify(body) }),
  );
  const served = response.ok ? [] : (await response.json()).issues;
  const schemas = handler.jsonSchemas({ purpose: 'validate' });
  const refusal = await createAjvValidator()({ body }, schemas).catch((error) => error);
  const found = refusal?.issues ?? [];
  const pathsOf = (issues) => [...new Set(issues.map(({ path }) => path.join('.')))];
  expect(pathsOf(found)).toEqual(pathsOf(served));
  return { paths: pathsOf(found), messages: found.map(({ message }) => message) };
}

describe('a renamed property that is also read under its own name', () => {
  class Renamed {
    @Expose({ name: 'wire' }) @v.Min(1, { message: 'Small' }) @v.IsInt({ message: 'Whole' }) a;
  }

  test.each([
    [{ a: 1 }, []],
    [{ wire: 1, a: 0 }, []],
    [{ a: 0 }, ['Small']],
    [{ a: 0.5 }, ['Whole', 'Small']],
    [{ wire: 0, a: 1 }, ['Small']],
    [{}, ['Whole', 'Small']],
  ])('%j has the messages %j', async (body, messages) => {
    expect((await issuesOf(Renamed, body, KEEPS_UNSET)).messages).toEqual(messages);
  });

  test('shows only the first message under stopAtFirstError', async () => {
    const options = { ...KEEPS_UNSET, validatorOptions: { stopAtFirstError: true } };
    expect((await issuesOf(Renamed, { a: 0.5 }, options)).messages).toEqual(['Whole']);
  });

  test('is not read there if only exposed keys are', async () => {
    const transformOptions = { exposeUnsetFields: false, excludeExtraneousValues: true };
    expect((await issuesOf(Renamed, { a: 1 }, { transformOptions })).paths).toEqual(['wire']);
    const { losses } = explainJSONSchema(Renamed, { purpose: 'validate', transformOptions });
    expect(losses).toEqual([]);
  });

  test('is checked in a partial class that omits its defaults', async () => {
    const Patch = PartialType(Renamed, { omitDefaultValues: true });
    expect((await issuesOf(Patch, { a: 0 })).paths).toEqual(['wire']);
    expect((await issuesOf(Patch, {})).paths).toEqual([]);
  });

  test('has its date revived', async () => {
    class Dated {
      @Expose({ name: 'wire' }) @v.IsDate() at;
    }
    expect((await issuesOf(Dated, { at: '2024-02-29' }, KEEPS_UNSET)).paths).toEqual([]);
    expect((await issuesOf(Dated, { at: 'today' }, KEEPS_UNSET)).paths).toEqual(['wire']);
  });
});

test('a cast applies to the members of a Map', async () => {
  class Counts {}
  Reflect.defineMetadata('design:type', Map, Counts.prototype, 'counts');
  Type(() => Number)(Counts.prototype, 'counts');
  v.IsInt({ each: true })(Counts.prototype, 'counts');
  expect((await issuesOf(Counts, { counts: { a: '1' } })).paths).toEqual([]);
  expect((await issuesOf(Counts, { counts: { a: 'x' } })).paths).toEqual(['counts.a']);
});

test('only an exposed key fills an object whose other keys are dropped', async () => {
  // A declared field would be a key of every instance.
  class Inner {}
  Expose()(Inner.prototype, 'x');
  class Outer {
    @Expose() @v.IsNotEmptyObject() @Type(() => Inner) a;
  }
  const options = { transformOptions: { exposeUnsetFields: false, excludeExtraneousValues: true } };
  expect((await issuesOf(Outer, { a: { x: 1 } }, options)).paths).toEqual([]);
  expect((await issuesOf(Outer, { a: { y: 1 } }, options)).paths).toEqual(['a']);
});

test('a transform that can fill an object is left to the server', async () => {
  class Inner {
    @Expose() @Transform(() => 1) x;
  }
  class Outer {
    @v.IsNotEmptyObject({ nullable: false }) @Type(() => Inner) a;
  }
  expect((await issuesOf(Outer, { a: {} })).paths).toEqual([]);
  const { losses } = explainJSONSchema(Outer, { purpose: 'validate' });
  expect(losses).toMatchObject([{ path: ['a'], rule: 'isNotEmptyObject' }]);
});
