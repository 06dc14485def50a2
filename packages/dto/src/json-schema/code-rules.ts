import type { JSONSchema } from '@samewise/schema';
import { addPattern, type Operation, translateRegex } from '@samewise/schema/internal';
import { bodyOf, codesOf, regexesOf } from '../metadata/validator-js.js';
import { addAnyPattern, oneOfCodes, text } from './patterns.js';
import { demand, demandAfter, lose, narrow, type Row, type Statement } from './statement.js';

const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const UPPERCASE: Operation = { name: 'toUpperCase' };

const national = text((node, statement) =>
  lose(node, statement, 'Each country has a check of its own.'),
);

/** The rules of registered codes, and of numbers with a check digit. */
export const CODE_ROWS: Record<string, Row> = {
  isISO31661Alpha2: listed(LETTERS, 2),
  isISO31661Alpha3: listed(LETTERS, 3),
  isISO4217CurrencyCode: listed(LETTERS, 3),
  isISO31661Numeric: listed('0123456789', 3),
  isISO6391: listed(LETTERS.toLowerCase(), 2),
  isBIC: text((node, { accepts, purpose }) => {
    const countries = oneOfCodes(codesOf((code) => accepts(`BANK${code}00`), LETTERS, 2));
    addPattern(node, new RegExp(`^[A-Z]{4}${countries}[A-Z\\d]{2}(?:[A-Z\\d]{3})?$`, 'i'), purpose);
  }),

  isEAN: checked('gtin'),
  isIsin: checked('isin'),
  isISSN: checked('mod11'),
  isIsbn: text<[unknown]>((node, statement) => {
    narrow(node, { pattern: '^[\\s-]*(?:[\\dX][\\s-]*){10,13}$' });
    demandAfter(node, statement, [without('[\\s-]')], withCheckDigit({}, 'isbn', statement));
  }),
  isCreditCard: text((node, statement) => {
    narrow(node, { pattern: '^[ -]*(?:\\d[ -]*){4,}$' });
    demandAfter(node, statement, [without('[ -]')], withCheckDigit({}, 'luhn', statement));
  }),
  isIBAN: text((node, statement) => {
    const { accepts } = statement;
    const forms = codesOf(() => true, LETTERS, 2).flatMap((country) =>
      regexesOf(accepts, country).map((regex) => new RegExp(`^(?=${country})${bodyOf(regex)}$`)),
    );
    const schema = addAnyPattern({}, forms, statement);
    narrow(node, { minLength: 15 });
    demandAfter(node, statement, [without('[\\s-]'), UPPERCASE], schema);
    demand(node, statement, { name: 'checkDigit', scheme: 'iban' });
  }),
  isPassportNumber: text((node, statement) => {
    const schema = addAnyPattern({}, regexesOf(statement.accepts), statement);
    demandAfter(node, statement, [without('\\s'), UPPERCASE], schema);
  }),
  isIdentityCard: national,
  isTaxId: national,
};

/** One of a list. The library takes a code of capitals in any case. */
function listed(alphabet: string, length: number): Row {
  let codes: string[] | undefined;
  return text((node, statement) => {
    codes ??= codesOf(statement.accepts, alphabet, length);
    if (statement.purpose === 'document') return narrow(node, { enum: codes });
    const pattern = `^${oneOfCodes(codes)}$`;
    if (alphabet !== LETTERS) return narrow(node, { pattern });
    // Some other letters have ASCII capitals, as `ß` has `SS`.
    narrow(node, {
      pattern: `${translateRegex(new RegExp(pattern, 'i'))?.pattern}|[^\\x00-\\x7f]`,
    });
    return demandAfter(node, statement, [UPPERCASE], { pattern });
  });
}

function checked(scheme: string): Row {
  return text((node, statement) => withCheckDigit(node, scheme, statement));
}

function withCheckDigit(
  node: JSONSchema,
  scheme: string,
  statement: Statement<unknown>,
): JSONSchema {
  addAnyPattern(node, regexesOf(statement.accepts), statement);
  return demand(node, statement, { name: 'checkDigit', scheme });
}

function without(source: string): Operation {
  return { name: 'replaceMatches', source, by: '' };
}
