import type { Entry } from '../../../src/index.js';
import { rule, type Schema } from '../model.js';

const IBAN = 'DE89370400440532013000';

/** Registered codes, and numbers with a check digit. */
export const codes: Entry<Schema>[] = [
  rule('IsISO31661Alpha2', ['DE', 'de', 'ß'], ['XX', 'DEU', 'é']),
  rule('IsISO31661Alpha3', ['DEU', 'fra'], ['XXX', 'DE']),
  rule('IsISO31661Numeric', ['276', '004'], ['4', '000', 276]),
  rule('IsISO4217CurrencyCode', ['EUR', 'usd'], ['EUX', '€']),
  rule('IsISO6391', ['de'], ['DE', 'xx']),
  rule('IsBIC', ['DEUTDEFF', 'deutxkff500'], ['DEUTXXFF', 'DEUTDEFF5']),
  rule('IsISRC', ['USAT29900609'], ['usat29900609']),
  rule('IsEAN', ['4006381333931', '96385074', '00012345600012'], ['4006381333932', '123']),
  rule('IsISIN', ['US0378331005', 'AU0000XVGZA3'], ['US0378331004']),
  rule('IsISSN', ['0378-5955', '2434561x'], ['0378-5954']),
  rule(
    ['IsISSN', { require_hyphen: true, case_sensitive: true }],
    ['2434-561X'],
    ['2434561X', '2434-561x'],
  ),
  rule('IsISBN', ['978-3-16-148410-0', '0 8044 2957 X'], ['978-3-16-148410-1', '080442957x']),
  rule(['IsISBN', 10], ['080442957X'], ['9783161484100']),
  rule(
    'IsCreditCard',
    ['4111 1111-1111 1111', '378282246310005'],
    ['4111111111111112', '1234567812345670'],
  ),
  rule(
    'IsIBAN',
    [IBAN, 'gb82 west 1234-5698 7654 32', 'IR062960000000100324200001'],
    [IBAN.replace('89', '88'), 'DE89'],
  ),
  rule(['IsIBAN', { whitelist: ['DE'] }], [IBAN], ['GB82WEST12345698765432']),
  rule(['IsPassportNumber', 'DE'], ['C01X00T47', 'c01 x00t47'], ['A01X00T47']),
  rule(['IsIdentityCard', 'ES'], ['99999999R'], ['99999999A']),
  rule('IsTaxId', ['01-1234567'], ['07-1234567']),
];
