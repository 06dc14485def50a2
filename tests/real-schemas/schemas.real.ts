import { createAjvValidator } from '@samewise/ajv-client';
import { checkSchema, formatFault } from '@samewise/conformance';
import { toStandardSchema } from '@samewise/dto';
import { afterAll, describe, expect, test } from 'vitest';
import { issuesOf } from '../client/validators.js';
import { post, read } from '../support/http.js';
import { EXAMPLES } from './examples.js';
import { SOURCES } from './sources.js';

/** The stock converter takes its nested class, which has `@Type` alone, for a string. */
const MISREAD_BY_STOCK = { RefreshAllowanceDto: 2.3 };
/** These nest a class with no rules. A handler takes any object there, so it is their judge. */
const HAS_BARE_CLASS =
  /KeyValueResult$|^Fetch(?:FeeThresholdUses|ChainKeyValueObjects)WithPaginationResponse$/;

const sizeOf = (schema) => JSON.stringify(schema).length;
const asJSON = (value) =>
  JSON.stringify(value, (_, each) => (typeof each === 'bigint' ? String(each) : each));

describe.each(Object.entries(SOURCES))('%s', (name, source) => {
  const { schemas, explain, validate, stock, wrap } = source;
  const sizes = { ours: 0, stock: 0, worst: 0 };
  afterAll(() => {
    const { ours, stock, worst } = sizes;
    console.info(`${name}: ${ours} characters, stock ${stock}, worst ratio ${worst.toFixed(2)}`);
  });

  test('has its schemas', () => {
    expect(schemas.length).toBeGreaterThanOrEqual(source.count);
  });

  describe.each(schemas)('%s', (schemaName, schema) => {
    const isEndless = source.endless?.test(schemaName) ?? false;

    test.each(['input', 'output'])("its %s is at most twice the stock converter's", (typeMode) => {
      const document = explain(schema, { typeMode });
      const { losses } = explain(schema, { typeMode, purpose: 'validate' });
      const undescribed = [...document.losses, ...losses].filter((loss) => loss.undescribed);
      const rules = new Set(undescribed.map(({ rule }) => rule));
      expect([...rules]).toEqual(isEndless ? ['recursion'] : []);
      if (isEndless) {
        // The stock converter overflows the stack, so there is nothing to compare with.
        expect(sizeOf(document.schema)).toBeLessThan(20_000);
        return;
      }

      const [ours, theirs] = [sizeOf(document.schema), sizeOf(stock(schema, typeMode))];
      sizes.ours += ours;
      sizes.stock += theirs;
      sizes.worst = Math.max(sizes.worst, ours / theirs);
      expect(ours / theirs).toBeLessThanOrEqual(MISREAD_BY_STOCK[schemaName] ?? 2);
    });

    test('agrees with its library on generated values', async () => {
      const explanation = explain(schema, { purpose: 'validate' });
      const judged = HAS_BARE_CLASS.test(schemaName)
        ? toStandardSchema(schema)['~standard'].validate
        : (value) => validate(schema, value);
      const subject = { source: schemaName, validate: judged, explanation };
      expect((await checkSchema(subject, { values: 20 })).map(formatFault)).toEqual([]);
    });
  });

  test.each(Object.entries(EXAMPLES[name]))('%s takes its examples', async (key, values) => {
    const body = Object.fromEntries(schemas)[key];
    const handler = wrap({ body, handle: () => 'served' });
    const published = handler.jsonSchemas({ purpose: 'validate' }).body;
    for (const value of values) {
      expect(await issuesOf(createAjvValidator(), published, value)).toEqual([]);
      const response = handler(post(asJSON(value), 'application/json'));
      expect(await read(response)).toEqual({ status: 200, body: 'served' });
    }
  });
});
