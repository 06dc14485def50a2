import { expect } from 'vitest';
import { createSubject } from '../../../conformance/libraries/arktype/subject.js';
import { checkConformance, formatFault } from '../../../conformance/src/index.js';

const PROPERTIES = ['converts', 'no-refusal', 'loss-listed', 'handler'];
const EXACT_PROPERTIES = [...PROPERTIES, 'output', 'issue-paths', 'messages'];

/** Of the catalogue's rows, ArkType 2.1.0 cannot build so many, and later versions fewer. */
const MOST_LEFT_OUT = 50;
const ROWS = 293;

/**
 * The rows on which only the loss of the version accounts for a difference. ArkType 2.1.0 takes ''
 * as a numeric string, and 2.1.29 lets `toString` pass only in an object that declares some key.
 */
const LOOSE_ROWS = { '2.1.0': /string\.numeric\.parse/, '2.1.29': /'\+': 'reject', '\[/ };

/** Holds the catalogue to one copy of ArkType. `scope` has its exports. */
export async function expectConformance(version, scope, runs) {
  const isOlder = version.startsWith('2.');
  const subject = createSubject(scope, true);
  expect(subject.catalogue.length).toBeGreaterThanOrEqual(ROWS - (isOlder ? MOST_LEFT_OUT : 3));

  // The loss of the version would account for any difference, so each must have one of its own.
  function explain(schema, mode) {
    const { losses, ...rest } = subject.explain(schema, mode);
    expect(losses.some(({ rule }) => rule === 'version')).toBe(isOlder);
    return { ...rest, losses: losses.filter(({ rule }) => rule !== 'version') };
  }
  const properties = isOlder ? PROPERTIES : EXACT_PROPERTIES;
  const { faults } = await checkConformance(
    { ...subject, explain },
    { seed: 1, runs, values: 10, properties },
  );
  const isKnown = ({ property, source }) =>
    property === 'loss-listed' && LOOSE_ROWS[version]?.test(source);
  expect(faults.filter((fault) => !isKnown(fault)).map(formatFault)).toEqual([]);
}
