import { checkConformance, formatFault } from '@samewise/conformance';
import { expect, vi } from 'vitest';

const SUITE = '../../../conformance/libraries/dto';

/** What the three promises and the messages rest on. The labels of values are those of 0.15. */
const PROPERTIES = ['converts', 'no-refusal', 'loss-listed', 'handler', 'issue-paths', 'messages'];

/** The decorators that came with 0.15. */
const LATER = ['IsISO31661Numeric', 'IsISO6391'];

/**
 * The decorators that have a loss in some entry beyond those of 0.15, by the version whose copy they
 * come from. package.json locks a validator.js under each.
 */
const LOST = {
  // validator.js 13.7.0
  '0.14.0': `IsBtcAddress IsCreditCard IsDataURI IsEmail IsFQDN IsIBAN IsLocale IsMACAddress
    IsMagnetURI IsMimeType IsMobilePhone IsPostalCode IsRgbColor IsUUID IsUrl`,
  // 13.12.0
  '0.14.1': 'IsBtcAddress IsEmail IsIBAN IsMobilePhone IsPostalCode IsRgbColor IsUUID IsUrl',
  // 13.15.15
  '0.14.2': 'IsIBAN IsUUID IsUrl',
  // The tested one. `@IsUUID` takes no list of versions yet.
  '0.14.4': 'IsUUID',
  '0.15': '',
};
const ALWAYS_LOST = 'IsIdentityCard IsPhoneNumber IsTaxId IsTimeZone';

/** Holds the adapter to the decorators and the `validate` of one copy of class-validator. */
export async function runCatalogue(validator, version) {
  vi.resetModules();
  vi.doMock(`${SUITE}/copy.js`, () => ({ validator }));
  const { subject } = await import(`${SUITE}/index.js`);
  const { inexact } = await import(`${SUITE}/catalogue/inexact.js`);
  const isDecorator = ({ rule }) => /^Is(?!Iso$)/.test(rule);
  const lacking = subject.catalogue.filter((entry) => isDecorator(entry) && !validator[entry.rule]);
  expect(rulesOf(lacking)).toEqual(version === '0.15' ? [] : LATER);

  const catalogue = subject.catalogue.filter((entry) => !lacking.includes(entry));
  const lost = catalogue
    .filter((entry) => !entry.hasUserCode && !inexact.includes(entry))
    .filter(({ schema }) => subject.explain(schema, { purpose: 'validate' }).losses.length > 0);
  expect(rulesOf(lost)).toEqual(`${LOST[version]} ${ALWAYS_LOST}`.match(/\w+/g).sort());

  const options = { seed: 1, runs: 10, values: 2, properties: PROPERTIES };
  const { faults } = await checkConformance({ ...subject, catalogue }, options);
  expect(faults.map(formatFault)).toEqual([]);
}

function rulesOf(entries) {
  return [...new Set(entries.map(({ rule }) => rule))].sort();
}
