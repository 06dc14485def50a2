// The options of validator.js, under its names. A flag is `false` unless its comment says otherwise.

/** Names, and regular expressions that match names. */
type Hosts = (string | { source: string; flags: string })[];

/** The arguments of the `domainName` check. */
export type DomainNameOptions = {
  /** `true` by default. */
  require_tld?: boolean;
  allow_numeric_tld?: boolean;
  allow_trailing_dot?: boolean;
  allow_underscores?: boolean;
  allow_wildcard?: boolean;
  ignore_max_length?: boolean;
};

/** The arguments of the `mailbox` check. */
export type MailboxOptions = {
  /** `true` by default. */
  require_tld?: boolean;
  /** `true` by default. */
  allow_utf8_local_part?: boolean;
  allow_display_name?: boolean;
  require_display_name?: boolean;
  allow_ip_domain?: boolean;
  allow_underscores?: boolean;
  domain_specific_validation?: boolean;
  ignore_max_length?: boolean;
  /** The inside of a character class. */
  blacklisted_chars?: string;
  host_whitelist?: Hosts;
  host_blacklist?: Hosts;
};

/** The arguments of the `webAddress` check. */
export type WebAddressOptions = DomainNameOptions & {
  /** `http`, `https` and `ftp` by default. */
  protocols?: string[];
  require_protocol?: boolean;
  /** `true` by default. */
  require_valid_protocol?: boolean;
  allow_protocol_relative_urls?: boolean;
  disallow_auth?: boolean;
  /** `true` by default. */
  require_host?: boolean;
  require_port?: boolean;
  /** `true` by default. */
  allow_query_components?: boolean;
  /** `true` by default. */
  allow_fragments?: boolean;
  /** `true` by default. */
  validate_length?: boolean;
  /** 2084 by default. */
  max_allowed_length?: number;
  host_whitelist?: Hosts;
  host_blacklist?: Hosts;
};
