// Where the rules of hosts have changed in validator.js, from 13.7 to the release that the checks
// of `ajv-client` follow. Each comment names the release that made the change.

/** One change, and how to tell whether a release has it. */
export interface Change {
  /** A text that was judged the other way before, under `options`. */
  witness: string;
  options?: object;
  /** Whether it is valid since. */
  isValid: boolean;
  /** Whether the change concerns a rule with these options. By default it concerns all. */
  matters?(options: Record<string, unknown>): unknown;
  /** Matches each text that it may affect. By default it may affect any. */
  affects?: RegExp;
}

const LONG_DOMAIN = `${'a'.repeat(64)}.example`;
/** A colon that does not end a leading `scheme://`. */
const BARE_COLON = /^(?![A-Za-z][A-Za-z\d+.-]*:\/\/)[^:]*:/;

export const DOMAIN_CHANGES: Change[] = [
  // 13.9
  withOption('allow_numeric_tld', 'a.1'),
  withOption('ignore_max_length', LONG_DOMAIN, /[^.]{32}/),
];

export const EMAIL_CHANGES: Change[] = [
  // 13.9
  withOption('ignore_max_length', `a@${LONG_DOMAIN}`, /[^.]{32}/),
  {
    witness: 'a@b.example',
    options: { host_whitelist: ['a.example'] },
    isValid: false,
    matters: (options) => options.host_whitelist,
  },
  // 13.11
  withOption('allow_underscores', 'a@a_b.example', /_/),
  { witness: 'a\u00a0b@a.example', isValid: false, affects: /\u00a0/ },
  // 13.15.0
  { witness: '"ab@a.example', isValid: false, affects: /"/ },
  {
    witness: 'a@a.example',
    options: { host_blacklist: [/a/] },
    isValid: false,
    matters: (options) => [options.host_blacklist, options.host_whitelist].flat().some(isPattern),
  },
  // 13.15.15
  {
    witness: 'a@::1%a-b',
    options: { allow_ip_domain: true },
    isValid: false,
    matters: (options) => options.allow_ip_domain,
    affects: /%/,
  },
];

/** What older releases refuse beside these needs no row: they all lack the last, and so list a loss. */
export const URL_CHANGES: Change[] = [
  // 13.15.0
  {
    witness: 'a.example',
    options: { max_allowed_length: 1 },
    isValid: false,
    matters: (options) => options.max_allowed_length !== undefined,
  },
  // 13.15.15
  { witness: 'http://[::1%a-b]', isValid: false, affects: /\[[^\]]*%/ },
  // 13.15.20, 13.15.22 and 13.15.26, of which the last is enough to tell them all.
  { witness: 'a:%41@a.example', isValid: false, affects: BARE_COLON },
];

/** An option that a release added or mended, so that `witness` is valid with it. */
function withOption(name: string, witness: string, affects?: RegExp): Change {
  return {
    witness,
    options: { [name]: true },
    isValid: true,
    matters: (options) => options[name],
    affects,
  };
}

function isPattern(host: unknown): boolean {
  return typeof host === 'object' && host !== null;
}
