import { toJSONSchema } from '@samewise/arktype';
import { expect, test } from 'vitest';
import { checkConformance, formatFault } from '../../src/index.js';
import { forShortRun } from '../short-run.js';
import { subject } from './index.js';
import { wordEach } from './messages.js';

const WORDINGS = {
  'a message on each rule': wordEach,
  'one message': (schema) => schema.message('«Whole»'),
  'a description': (schema) => schema.describe('«a thing»'),
};

test.each(Object.entries(WORDINGS))(
  'the client words the catalogue as ArkType does, with %s',
  { timeout: 300_000 },
  async (name, word) => {
    const catalogue = subject.catalogue.map((entry) => ({
      ...entry,
      source: `${entry.source} with ${name}`,
      schema: word(entry.schema),
    }));
    const { faults } = await checkConformance(forShortRun({ ...subject, catalogue }), {
      runs: 0,
      values: 10,
      properties: ['no-refusal', 'loss-listed', 'issue-paths', 'messages'],
    });
    // A list that passes as an object is the one stated exception, also inside parsed text.
    const isListText = ({ value }) => value === '[]';
    expect(faults.filter((fault) => !isListText(fault)).map(formatFault)).toEqual([]);
  },
);

test("none of ArkType's own words, or of iso's, is carried as an author's", () => {
  const carrying = subject.catalogue
    .filter(({ source }) => !/«|describe/.test(source))
    .filter(({ schema }) =>
      JSON.stringify(toJSONSchema(schema, { purpose: 'validate' })).includes('x-messages'),
    );
  expect(carrying.map(({ source }) => source)).toEqual([]);
});
