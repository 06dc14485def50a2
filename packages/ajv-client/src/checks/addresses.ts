import { utf8Length } from './lengths.js';
import type { CheckOf } from './table.js';
import { parseUrl } from './url.js';

type DomainName = {
  [Option in Exclude<keyof CheckOf<'domainName'>, 'name'>]?: boolean | undefined;
};
type Mailbox = CheckOf<'mailbox'>;
type WebAddress = CheckOf<'webAddress'>;

/** The characters past Latin-1's controls, without surrogates, private use and non-characters. */
const WIDE = '\\u00a1-\\ud7ff\\uf900-\\ufdcf\\ufdf0-\\uffef';
const ATOM = "\\w!#$%&'*+/=?^`{|}~\\-";
const LABEL = /^(?!-)[\w\u00a1-\uff00\uff5f-\uffff-]+(?<!-)$/;
const TOP_LEVEL = /* @__PURE__ */ new RegExp(
  `^(?:(?:(?![©\\s])[a-z${WIDE}]){2,}|xn[a-z\\d-]{2,})$`,
  'i',
);

/** Whether validator.js takes a text as a domain name. */
export function isDomainName(text: string, options: DomainName): boolean {
  const { require_tld = true, allow_numeric_tld } = options;
  const whole = options.allow_trailing_dot ? text.replace(/\.$/, '') : text;
  const labels = (options.allow_wildcard ? whole.replace(/^\*\./, '') : whole).split('.');
  const last = labels[labels.length - 1] as string;
  const isTopLevel = allow_numeric_tld ? !/\s/.test(last) : TOP_LEVEL.test(last);
  if (require_tld && (labels.length < 2 || !isTopLevel)) return false;
  if (!allow_numeric_tld && /^\d+$/.test(last)) return false;
  if (!options.allow_underscores && text.includes('_')) return false;
  return labels.every(
    (label) => LABEL.test(label) && (options.ignore_max_length || label.length < 64),
  );
}

/** Whether validator.js takes a text as an email address. */
export function isMailbox(given: string, options: Mailbox): boolean {
  const { require_tld, ignore_max_length, allow_underscores } = options;
  const { host_whitelist = [], host_blacklist = [], blacklisted_chars } = options;
  const text = withoutName(given, options) ?? '';
  const at = text.lastIndexOf('@');
  const [user, domain] = [text.slice(0, Math.max(at, 0)), text.slice(at + 1)];
  const host = domain.toLowerCase();
  const isGmail = options.domain_specific_validation && /^g(?:oogle)?mail\.com$/.test(host);
  const isLong = text.length > 254 || utf8Length(user) > 64 || utf8Length(domain) > 254;
  if (isLong && !ignore_max_length) return false;
  if (
    isListed(host, host_blacklist) ||
    (host_whitelist.length > 0 && !isListed(host, host_whitelist))
  )
    return false;
  const local = isGmail ? user.toLowerCase() : user;
  if (isGmail && !/^(?!\.)(?:\.?[a-z\d]){6,30}(?:\+|$)/.test(local)) return false;
  if (blacklisted_chars && new RegExp(`[${blacklisted_chars}]`).test(local)) return false;
  const isHost =
    isDomainName(domain, { require_tld, ignore_max_length, allow_underscores }) ||
    (options.allow_ip_domain && isIP(domain.replace(/^\[(.*)\]$/, '$1')));
  return Boolean(isHost) && isLocalPart(local, options.allow_utf8_local_part === false ? '' : WIDE);
}

/** Whether validator.js takes a text as a URL. It needs no protocol, and knows no other parser. */
export function isWebAddress(text: string, options: WebAddress): boolean {
  const { require_host = true, validate_length = true } = options;
  const { max_allowed_length = 2084, host_whitelist, host_blacklist = [] } = options;
  if (/[\s<>]|^mailto:/.test(text) || (validate_length && text.length > max_allowed_length))
    return false;
  if (options.allow_fragments === false && text.includes('#')) return false;
  if (options.allow_query_components === false && /[?&]/.test(text)) return false;
  const rest = withoutProtocol(text.replace(/[?#].*/, ''), options);
  if (!rest) return false;

  const [, login, place = ''] = /^(?:([^/@]*)@)?([^/]*)/.exec(rest) ?? [];
  if (login === undefined && place === '' && !require_host) return true;
  if (login !== undefined && (options.disallow_auth || /^:?$|:.*:/.test(login))) return false;
  const [, ipv6, ipv6Port] = /^\[([^\]]+)\](?::(\d+))?$/.exec(place) ?? [];
  const [, host = '', port] = ipv6 ? ['', '', ipv6Port] : (/^([^:]*):?(.*)/.exec(place) ?? []);
  if (port ? !/^\d+$/.test(port) || +port < 1 || +port > 65535 : options.require_port) return false;
  if (host_whitelist) return isListed(host, host_whitelist);
  if (host === '' && !require_host) return true;
  const isHost = ipv6
    ? ipv6.includes(':') && isIP(ipv6)
    : isIP(host) || isDomainName(host, options);
  return isHost && !isListed(ipv6 ?? host, host_blacklist);
}

/** What follows the protocol and its slashes, if those are allowed. */
function withoutProtocol(text: string, options: WebAddress): string | undefined {
  const { protocols = ['http', 'https', 'ftp'], require_valid_protocol = true } = options;
  const [, scheme, after = ''] = /^([a-z][a-z\d+.-]*):(.*)/i.exec(text) ?? [];
  // `name:` may also begin a login, or a host with its port.
  const login = /^([^/@]*)@/.exec(after)?.[1];
  const isOther =
    login === undefined
      ? /^\d/.test(after)
      : /^[\w.%:-]*$/.test(login) && !/%[\da-f]{2}/i.test(login);
  if (scheme !== undefined && !isOther) {
    const isAllowed = !require_valid_protocol || protocols.includes(scheme.toLowerCase());
    return isAllowed ? after.replace(/^\/\//, '') : undefined;
  }
  if (options.require_protocol) return undefined;
  if (!text.startsWith('//')) return text;
  return options.allow_protocol_relative_urls ? text.slice(2) : undefined;
}

/** The address in `Name <address>`, if the name is allowed and well formed. */
function withoutName(text: string, options: Mailbox): string | undefined {
  if (!options.allow_display_name && !options.require_display_name) return text;
  const [, lead] = /^(\P{Cc}+)</u.exec(text) ?? [];
  if (lead === undefined) return options.require_display_name ? undefined : text;
  const name = lead.replace(/ $/, '');
  const [, quoted] = /^"(.+)"$/.exec(name) ?? [];
  const isBad = quoted === undefined ? /[.";<>]/.test(name) : /(?<!\\)"/.test(quoted);
  return isBad || !(quoted ?? name).trim()
    ? undefined
    : text.slice(lead.length + 1).replace(/>$/, '');
}

function isLocalPart(user: string, wide: string): boolean {
  const atoms = `[${ATOM}${wide}]+`;
  const plain = `[\\s\\x01-\\x21\\x23-\\x5b\\x5d-\\x7f${wide}]`;
  const escaped = `\\\\[\\x01-\\x09\\x0b-\\x7f${wide && `\\xa0${wide}`}]`;
  return new RegExp(`^(?:${atoms}(?:\\.${atoms})*|"(?:(?:${plain}|${escaped})*")?)$`).test(user);
}

function isIP(text: string): boolean {
  const [, ipv6] = /^([\da-f.]*:[\da-f.:]*)(?:%[a-z\d.]+)?$/i.exec(text) ?? [];
  if (ipv6) return parseUrl(`http://[${ipv6}]`) !== undefined;
  const parts = text.split('.', 5);
  return parts.length === 4 && parts.every((part) => /^(?:0|[1-9]\d*)$/.test(part) && +part < 256);
}

function isListed(host: string, hosts: NonNullable<Mailbox['host_whitelist']>): boolean {
  return hosts.some((each) =>
    typeof each === 'string' ? each === host : new RegExp(each.source, each.flags).test(host),
  );
}
