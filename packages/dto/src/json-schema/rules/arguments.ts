// The arguments that the rows know, so that one of a later release is not passed over in silence.
import { isPlainObject } from '@samewise/schema/internal';
import type { Rule } from '../../metadata/class-validator.js';

const words = (text: string): string[] => text.trim().split(/\s+/);

const OF_DOMAINS = `allow_numeric_tld allow_trailing_dot allow_underscores allow_wildcard
  ignore_max_length require_tld`;

/** The options of each rule that takes an object of them. */
const OPTIONS: Record<string, string> = {
  isBase64: 'padding urlSafe',
  isCurrency: `allow_decimal allow_negative_sign_placeholder allow_negatives
    allow_space_after_digits allow_space_after_symbol decimal_separator digits_after_decimal
    negative_sign_after_digits negative_sign_before_digits parens_for_negatives require_decimal
    require_symbol symbol symbol_after_digits thousands_separator`,
  isDateString: 'strict strictSeparator',
  isDecimal: 'decimal_digits force_decimal locale',
  isEmail: `allow_display_name allow_ip_domain allow_underscores allow_utf8_local_part
    blacklisted_chars domain_specific_validation host_blacklist host_whitelist ignore_max_length
    require_display_name require_tld`,
  isFqdn: OF_DOMAINS,
  isISSN: 'case_sensitive require_hyphen',
  isIso8601: 'strict strictSeparator',
  isMacAddress: 'eui no_colons no_separators',
  isMobilePhone: 'strictMode',
  isNotEmptyObject: 'nullable',
  isNumber: 'allowInfinity allowNaN maxDecimalPlaces',
  isNumberString: 'locale no_symbols',
  isStrongPassword: `minLength minLowercase minNumbers minSymbols minUppercase
    pointsForContainingLower pointsForContainingNumber pointsForContainingSymbol
    pointsForContainingUpper pointsPerRepeat pointsPerUnique returnScore`,
  isUrl: `${OF_DOMAINS} allow_fragments allow_protocol_relative_urls allow_query_components
    disallow_auth host_blacklist host_whitelist max_allowed_length protocols require_host
    require_port require_protocol require_valid_protocol validate_length`,
};

/** Validation options that were put in the place of a rule's own, where nothing reads them. */
const MISPLACED = 'always context each groups message validateIf';

/** The rules whose argument is a value, and no options even if it is an object. */
const OF_VALUES = 'equals notEquals isEnum isIn isNotIn';

const WITH_TWO_ARGUMENTS = 'isByteLength isEnum isLength isMobilePhone matches';
const WITH_ONE_ARGUMENT = `${OF_VALUES} arrayContains arrayMaxSize arrayMinSize arrayNotContains
  contains isAlpha isAlphanumeric isDivisibleBy isHash isIdentityCard isInstance isIp isIsbn
  isPassportNumber isPhoneNumber isPostalCode isRgbColor isTaxId isUuid max maxDate maxLength min
  minDate minLength notContains`;

/** Whether an option of a rule is a validation option, which nothing reads there. */
export function isMisplaced(option: string): boolean {
  return words(MISPLACED).includes(option);
}

/** Names the first argument or option of a built-in rule that its row does not know, if any. */
export function unknownArgument({ name, constraints }: Rule): string | undefined {
  const args: unknown[] = constraints ?? [];
  const last = args.findLastIndex((argument) => argument !== undefined);
  if (last >= 0 && last >= arityOf(name)) return `Its argument ${last + 1}`;
  const objects = args.filter(isPlainObject);
  if (objects.length === 0 || words(OF_VALUES).includes(name)) return undefined;
  const known = words(`${OPTIONS[name] ?? ''} ${MISPLACED}`);
  const given = objects.flatMap((options) => Object.entries(options));
  const [key] = given.find(([each, value]) => value !== undefined && !known.includes(each)) ?? [];
  return key && `Its option "${key}"`;
}

function arityOf(name: string): number {
  if (words(WITH_TWO_ARGUMENTS).includes(name)) return 2;
  return name in OPTIONS || words(WITH_ONE_ARGUMENT).includes(name) ? 1 : 0;
}
