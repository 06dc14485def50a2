// The rules that name a host. No pattern states them, so `ajv-client` has a check for each.
import type { JSONSchema } from '@samewise/schema';
import { isNewerVersion } from '../../metadata/validator-js.js';
import { type Change, DOMAIN_CHANGES, EMAIL_CHANGES, URL_CHANGES } from '../formats/changes.js';
import { all } from '../keywords.js';
import { isMisplaced } from './arguments.js';
import { checked, lost, type Options, type Row, type RuleUse, text } from './row.js';

interface Host {
  check: 'mailbox' | 'domainName' | 'webAddress';
  format: string;
  /** A pattern that every release's rule implies. */
  outlineOf(options: Options): string;
  changes: Change[];
}

/** A label of a domain name, loosely. */
const LABEL = '[^\\x00-\\x2c./:-@]+';

/** The options whose default is not `false`. */
const DEFAULTS = {
  allow_fragments: true,
  allow_query_components: true,
  allow_utf8_local_part: true,
  blacklisted_chars: '',
  host_blacklist: [],
  max_allowed_length: 2084,
  protocols: ['http', 'https', 'ftp'],
  require_host: true,
  require_tld: true,
  require_valid_protocol: true,
  validate_length: true,
};

/** The rules of email addresses, domain names and URLs. */
export const HOST_ROWS: Record<string, Row> = {
  isEmail: host({
    check: 'mailbox',
    format: 'email',
    outlineOf: mailboxOutline,
    changes: EMAIL_CHANGES,
  }),
  isFqdn: host({
    check: 'domainName',
    format: 'hostname',
    outlineOf: domainOutline,
    changes: DOMAIN_CHANGES,
  }),
  isUrl: host({
    check: 'webAddress',
    format: 'uri',
    outlineOf: () => '^[^\\s<>]+$',
    changes: URL_CHANGES,
  }),
};

/** A format in a document. To validate: a pattern for any Ajv, and a check that takes the options. */
function host(rule: Host): Row {
  return text<[Options]>((use) => {
    if (use.kit.purpose === 'document')
      return all({ format: rule.format }, unstatedOptions(use, rule));
    return all({ pattern: rule.outlineOf(use.args[0]) }, checkOf(use, rule));
  });
}

/** The loss of the options that refuse more than the defaults do, of which a format says nothing. */
function unstatedOptions(use: RuleUse<[Options]>, { check }: Host): JSONSchema {
  const names = Object.entries(chosenOptions(use.args[0], check))
    .filter(([name, value]) => !isMisplaced(name) && !isLenient(name, value))
    .map(([name]) => name);
  return names.length > 0 ? lost(use, `No keyword states ${names.join(' or ')}.`) : {};
}

/** Whether an option refuses nothing that its default takes. */
function isLenient(name: string, value: unknown): boolean {
  if (name === 'max_allowed_length') return Number(value) >= DEFAULTS.max_allowed_length;
  if (name === 'protocols')
    return Array.isArray(value) && DEFAULTS.protocols.every((each) => value.includes(each));
  return /^(?:allow|ignore)_/.test(name) ? Boolean(value) : !value;
}

/** The check, for the texts on which the decorator's release of validator.js decides the same. */
function checkOf(use: RuleUse<[Options]>, { check: name, changes }: Host): JSONSchema {
  if (isNewerVersion()) return lost(use, 'The installed validator.js is newer than any tested.');
  const options = chosenOptions(use.args[0], name);
  const check = checked(use, { name, ...options });
  const missed = changes.filter((change) => concerns(change, options) && !isMade(change, use));
  if (missed.length === 0) return check;

  const loss = lost(use, 'It calls an older validator.js, which decides otherwise on some texts.');
  const patterns = missed.map(({ affects }) => affects?.source);
  if (patterns.includes(undefined)) return loss;
  return all({ if: { pattern: patterns.join('|') }, else: check }, loss);
}

function concerns({ matters }: Change, options: Record<string, unknown>): boolean {
  return matters === undefined || Boolean(matters(options));
}

/** validator.js writes its defaults into the options, so it gets a copy. */
function isMade({ witness, options, isValid }: Change, use: RuleUse): boolean {
  return use.accepts(witness, [{ ...options }]) === isValid;
}

function mailboxOutline(options: Options): string {
  const hasName = options?.allow_display_name || options?.require_display_name;
  const hasAnyHost = options?.require_tld === false || options?.allow_ip_domain;
  if (hasName || hasAnyHost) return '^[\\s\\S]+@[^@]+$';
  return `^(?:"[\\s\\S]*|[^\\x00-\\x20"(),:;<>@[\\\\\\]]+)@${LABEL}(?:\\.${LABEL})+$`;
}

function domainOutline(options: Options): string {
  const count = options?.require_tld === false ? '*' : '+';
  return `^(?:\\*\\.)?${LABEL}(?:\\.${LABEL})${count}\\.?$`;
}

/** The options that differ from their defaults, as JSON. validator.js writes those into the object. */
function chosenOptions(given: Options, check: string): Record<string, unknown> {
  const defaults = { ...DEFAULTS, ...(check === 'mailbox' && { host_whitelist: [] }) };
  const chosen = Object.entries(given ?? {}).filter(
    ([name, value]) =>
      JSON.stringify(value) !== JSON.stringify(Reflect.get(defaults, name) ?? false),
  );
  return JSON.parse(
    JSON.stringify(Object.fromEntries(chosen), (_, value) => {
      if (value === Infinity) return Number.MAX_VALUE;
      return value instanceof RegExp ? { source: value.source, flags: value.flags } : value;
    }),
  );
}
