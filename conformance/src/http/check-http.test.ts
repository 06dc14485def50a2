import { createStandardValidation } from '@samewise/core';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { nativeSchema } from '../../../packages/schema/src/model/native.js';
import { publish } from '../../../packages/schema/src/publish/publish.js';
import { checkConformance } from '../index.js';

function fromLogical(logical) {
  const { type, minimum = -1e9, maximum = 1e9, minLength = 0, maxLength = 99 } = logical;
  if (type === 'string') return z.string().min(minLength).max(maxLength);
  if (type === 'number' || type === 'integer') {
    return (type === 'number' ? z.number() : z.int()).min(minimum).max(maximum);
  }
  if (type === 'enum') return z.enum(logical.values);
  if (type === 'array') return z.array(fromLogical(logical.items));
  if (type !== 'object') return z[type]();
  const fields = Object.entries(logical.properties).map(([key, field]) => {
    const schema = field.isNullable
      ? fromLogical(field.schema).nullable()
      : fromLogical(field.schema);
    return [key, field.isOptional ? schema.optional() : schema];
  });
  return z.object(Object.fromEntries(fields));
}

function convert(schema, { typeMode, purpose }) {
  return z.toJSONSchema(schema, {
    io: typeMode,
    unrepresentable: 'any',
    override({ zodSchema: { def }, jsonSchema }) {
      if (def.type !== 'date' && def.type !== 'file') return;
      Object.assign(jsonSchema, { format: undefined }, nativeSchema(def.type, purpose));
    },
  });
}

function without(keyword) {
  return (schema, mode) =>
    JSON.parse(JSON.stringify(convert(schema, mode)).replaceAll(keyword, '"title":""'));
}

async function faultsOf(forServer, forClient = forServer) {
  const subject = {
    name: 'plain',
    explain: (schema, mode) => publish(forClient(schema, mode), mode),
    catalogue: [],
    combinators: [],
    http: { fromLogical, wrap: createStandardValidation({ toJSONSchema: forServer }) },
  };
  return (await checkConformance(subject, { runs: 60, properties: ['http'] })).faults;
}

test('a sound adapter gives the common answer', async () => {
  expect(await faultsOf(convert)).toEqual([]);
});

test('one that leaves a boolean as text does not, and the schema is shrunk to one field', async () => {
  const [fault] = await faultsOf(without('"type":"boolean"'), convert);
  expect(fault).toMatchObject({ property: 'http', message: expect.stringContaining(', and not ') });
  expect(fault.source).toContain('"boolean"');
  expect(Object.keys(JSON.parse(fault.source).properties)).toHaveLength(1);
});

test('a client that answers otherwise than the server is a fault', async () => {
  const [fault] = await faultsOf(convert, without('"type":"boolean"'));
  expect(fault.message).toContain('but the client names');
});
