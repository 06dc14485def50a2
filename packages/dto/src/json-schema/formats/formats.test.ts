import { explainJSONSchema } from '@samewise/dto';
import * as v from 'class-validator';
import validator from 'validator';
import { expect, test, vi } from 'vitest';
import * as installed from '../../metadata/validator-js.js';
import { samplesOf } from './samples.js';

// With another version, each pattern is compared with the installed rule as it is converted.
vi.mock('../../metadata/validator-js.js', async (original) => {
  const actual = await original();
  return { ...actual, isTestedVersion: () => false, localesOf: vi.fn(actual.localesOf) };
});

function explain(decorator) {
  class Sample {}
  decorator(Sample.prototype, 'value');
  const { schema, losses } = explainJSONSchema(Sample, { purpose: 'validate' });
  return { schema: schema.properties.value, lost: losses.map(({ rule }) => rule) };
}

/** Every choice of these options, each on or off. */
const switches = (...names) =>
  names.reduce((all, name) => all.flatMap((rest) => [rest, { ...rest, [name]: true }]), [{}]);

const PLAIN = `Ascii Base32 Base58 BtcAddress CreditCard EAN EthereumAddress FirebasePushId FullWidth
  HSL HalfWidth HexColor Hexadecimal IBAN ISIN ISRC JWT LatLong Latitude Locale Longitude MagnetURI
  MilitaryTime MimeType MongoId Multibyte Octal Port RFC3339 SemVer StrongPassword SurrogatePair
  VariableWidth`;
const HASHES =
  'crc32 crc32b md4 md5 ripemd128 ripemd160 sha1 sha256 sha384 sha512 tiger128 tiger160 tiger192';
const inEachLocale = validator.isFloatLocales.map((locale) => ({ locale }));

const ARGUMENTS = {
  ...Object.fromEntries(PLAIN.split(/\s+/).map((name) => [`Is${name}`, [undefined]])),
  IsAlpha: validator.isAlphaLocales,
  IsAlphanumeric: validator.isAlphanumericLocales,
  IsMobilePhone: ['any', ['de-DE', 'fr-FR'], ...validator.isMobilePhoneLocales],
  IsPostalCode: ['any', ...validator.isPostalCodeLocales],
  IsPassportNumber: validator.passportNumberLocales,
  IsHash: HASHES.split(' '),
  IsUUID: [undefined, 1, 2, 3, '4', 5, 6, 7, 8, 'nil', 'max', 'loose', 'all', ['1', 'nil']],
  IsIP: [undefined, 4, '6'],
  IsISBN: [undefined, 10, '13'],
  IsISSN: switches('require_hyphen', 'case_sensitive'),
  IsISO8601: switches('strict', 'strictSeparator'),
  IsRgbColor: [undefined, true, false],
  IsMACAddress: switches('no_separators').flatMap((rest) =>
    [undefined, '48', '64'].map((eui) => ({ ...rest, eui })),
  ),
  IsNumberString: [undefined, { no_symbols: true }, ...inEachLocale],
  IsDecimal: [undefined, { force_decimal: true, decimal_digits: '1,3' }, ...inEachLocale],
  IsCurrency: [
    ...switches(
      'parens_for_negatives',
      'negative_sign_before_digits',
      'negative_sign_after_digits',
    ),
    ...switches('allow_space_after_symbol', 'allow_space_after_digits', 'symbol_after_digits'),
    ...switches('require_symbol', 'require_decimal', 'allow_negative_sign_placeholder'),
    { allow_negatives: false, allow_decimal: false },
    {
      symbol: 'R$',
      thousands_separator: '.',
      decimal_separator: ',',
      digits_after_decimal: [1, 3],
    },
  ],
};

test('the installed validator.js is the version that is taken as tested', async () => {
  const { isTestedVersion } = await vi.importActual('../../metadata/validator-js.js');
  expect(isTestedVersion()).toBe(true);
});

test.each(Object.entries(ARGUMENTS))('the patterns of @%s agree with the rule', (name, all) => {
  expect(all.filter((argument) => explain(Reflect.get(v, name)(argument)).lost.length > 0)).toEqual(
    [],
  );
});

test('a format that has changed is a loss, and refuses no text', () => {
  const isPostalCode = v.ValidateBy({
    name: 'isPostalCode',
    // Results are remembered by a rule's name and arguments.
    constraints: ['LI', 'changed'],
    validator: {
      validate: (value) => /^94(8[5-9]|9[0-8])$/.test(value),
      defaultMessage: () => '$property must be a postal code',
    },
  });
  expect(explain(isPostalCode)).toEqual({ schema: { type: 'string' }, lost: ['isPostalCode'] });
});

test.each([
  ['isMobilePhone', v.IsMobilePhone()],
  ['isPostalCode', v.IsPostalCode('any')],
  ['isIBAN', v.IsIBAN()],
])('a country that is new to %s makes the rule for any country a loss', (name, decorator) => {
  const known = installed.localesOf.getMockImplementation();
  installed.localesOf.mockImplementationOnce((list) => [...known(list), 'ZZ']);
  expect(explain(decorator).lost).toEqual([name]);
});

test('samples take each branch, and each end of a count', () => {
  expect(samplesOf('^(?!x)(?:a|b\\.)?\\d{2,3}[X-Z]$', '')).toEqual(['a111Z', 'b.11Z', '111Z']);
});
