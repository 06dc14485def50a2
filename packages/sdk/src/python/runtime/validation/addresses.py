"""Domain names, email addresses and URLs, as validator.js takes them, under its option names."""

from __future__ import annotations

import ipaddress
import re
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

from .patterns import Pattern, matches
from .unicode import WHITE_SPACE, code_units, lower, trim, utf8_length
from .verdict import Unsure

Options: TypeAlias = Mapping[str, Any]

# The characters past Latin-1's controls, without surrogates, private use and non-characters.
_WIDE = r"\u00a1-\ud7ff\uf900-\ufdcf\ufdf0-\uffef"
_ATOM = r"A-Za-z0-9_!#$%&'*+/=?^`{|}~\-"
_SPACE = f"[{WHITE_SPACE}]"
_LABEL = r"(?!-)[A-Za-z0-9_\u00a1-\uff00\uff5f-\U0010ffff-]+(?<!-)"
_TOP_LEVEL = rf"(?:(?![\xa9{WHITE_SPACE}])[A-Za-z{_WIDE}]){{2,}}|[Xx][Nn][A-Za-z0-9-]{{2,}}"


def is_domain_name(text: str, options: Options) -> bool:
    """`isFQDN`."""
    whole = text.removesuffix(".") if options.get("allow_trailing_dot") else text
    labels = (whole.removeprefix("*.") if options.get("allow_wildcard") else whole).split(".")
    last = labels[-1]
    if options.get("allow_numeric_tld"):
        is_top_level = not re.search(_SPACE, last)
    elif re.fullmatch(r"[0-9]+", last):
        return False
    else:
        is_top_level = bool(re.fullmatch(_TOP_LEVEL, last))
    if options.get("require_tld", True) and (len(labels) < 2 or not is_top_level):
        return False
    if "_" in text and not options.get("allow_underscores"):
        return False
    if not options.get("ignore_max_length") and any(len(code_units(each)) > 63 for each in labels):
        return False
    return all(re.fullmatch(_LABEL, label) for label in labels)


def is_mailbox(given: str, options: Options) -> bool:
    """`isEmail`."""
    text = _without_display_name(given, options)
    user, _, domain = text.rpartition("@")
    is_long = len(code_units(text)) > 254 or utf8_length(user) > 64 or utf8_length(domain) > 254
    if is_long and not options.get("ignore_max_length"):
        return False
    blacklist, whitelist = options.get("host_blacklist"), options.get("host_whitelist")
    if blacklist and _is_listed(lower(domain), blacklist):
        return False
    if whitelist and not _is_listed(lower(domain), whitelist):
        return False
    is_gmail = domain.lower() in ("gmail.com", "googlemail.com")
    if is_gmail and options.get("domain_specific_validation"):
        user = lower(user)
        if not re.match(r"(?!\.)(?:\.?[a-z0-9]){6,30}(?:\+|\Z)", user):
            return False
    if "blacklisted_chars" in options and matches(options["blacklisted_chars"], user):
        return False
    passed_on = ("require_tld", "ignore_max_length", "allow_underscores")
    is_host = is_domain_name(domain, {key: options[key] for key in passed_on if key in options})
    if not is_host and options.get("allow_ip_domain"):
        is_host = _is_ip(domain[1:-1] if domain[:1] + domain[-1:] == "[]" else domain)
    return is_host and _is_local_part(user, options.get("allow_utf8_local_part", True))


def is_web_address(text: str, options: Options) -> bool:
    """`isURL`, which needs no protocol and knows no other parser."""
    if re.search(rf"{_SPACE}|[<>]|\Amailto:", text):
        return False
    is_long = len(code_units(text)) > options.get("max_allowed_length", 2084)
    if is_long and options.get("validate_length", True):
        return False
    if "#" in text and not options.get("allow_fragments", True):
        return False
    if re.search(r"[?&]", text) and not options.get("allow_query_components", True):
        return False
    rest = _without_protocol(re.sub(r"[?#].*", "", text), options)
    if not rest:
        return False
    login, at, place = rest.partition("/")[0].partition("@")
    if not at:
        return _is_place(login, options) if login else _is_hostless(options)
    is_bad_login = options.get("disallow_auth") or login in ("", ":") or login.count(":") > 1
    return not is_bad_login and _is_place(place, options)


def is_ipv6(text: str) -> bool:
    """Whether the WHATWG URL parser takes a text between the brackets of a host."""
    if not re.fullmatch(r"[0-9A-Fa-f:.]*", text):
        # The parser skips these, and one of the others may end the host early.
        if re.search(r"[\t\n\r\]@]", text):
            raise Unsure
        return False
    try:
        ipaddress.IPv6Address(text)
    except ValueError:
        return False
    return True


def _is_hostless(options: Options) -> bool:
    return not options.get("require_host", True) or _is_place("", options)


def _is_place(place: str, options: Options) -> bool:
    """Whether a host, with any port, is allowed."""
    bracketed = re.fullmatch(r"\[([^\]]+)\](?::([0-9]+))?", place)
    host, _, port = ("", "", bracketed[2]) if bracketed else place.partition(":")
    if port and not (re.fullmatch(r"[0-9]+", port) and 1 <= float(port) <= 65535):
        return False
    if not port and options.get("require_port"):
        return False
    if "host_whitelist" in options:
        return _is_listed(host, options["host_whitelist"])
    if not host and not options.get("require_host", True):
        return True
    if bracketed:
        host = bracketed[1]
        is_host = ":" in host and _is_ip(host)
    else:
        is_host = _is_ip(host) or is_domain_name(host, options)
    return is_host and not _is_listed(host, options.get("host_blacklist", ()))


def _without_protocol(text: str, options: Options) -> str | None:
    """What follows the protocol and its slashes, if those are allowed."""
    match = re.match(r"([A-Za-z][A-Za-z0-9+.-]*):(.*)", text)
    if match and not _is_login_or_port(match[2]):
        is_known = match[1].lower() in options.get("protocols", ("http", "https", "ftp"))
        is_allowed = is_known or not options.get("require_valid_protocol", True)
        return match[2].removeprefix("//") if is_allowed else None
    if options.get("require_protocol"):
        return None
    if not text.startswith("//"):
        return text
    return text[2:] if options.get("allow_protocol_relative_urls") else None


def _is_login_or_port(after_colon: str) -> bool:
    """`name:` may also begin a login, or a host with its port."""
    login = re.match(r"([^/@]*)@", after_colon)
    if not login:
        return bool(re.match(r"[0-9]", after_colon))
    is_plain = re.fullmatch(r"[A-Za-z0-9_.%:-]*", login[1])
    return bool(is_plain) and not re.search(r"%[0-9A-Fa-f]{2}", login[1])


def _without_display_name(text: str, options: Options) -> str:
    """The address in `Name <address>`. It is empty unless the name is allowed and well formed."""
    is_required = options.get("require_display_name")
    if not is_required and not options.get("allow_display_name"):
        return text
    lead = re.match(r"([^\x00-\x1f\x7f-\x9f]+)<", text)
    if not lead:
        return "" if is_required else text
    name = lead[1].removesuffix(" ")
    quoted = re.fullmatch(r'"([^\u2028\u2029]+)"', name)
    is_bad = re.search(r'(?<!\\)"', quoted[1]) if quoted else re.search(r'[.";<>]', name)
    if is_bad or not trim(quoted[1] if quoted else name):
        return ""
    return text[lead.end() :].removesuffix(">")


def _is_local_part(user: str, takes_utf8: bool) -> bool:
    wide = _WIDE if takes_utf8 else ""
    atoms = f"[{_ATOM}{wide}]+"
    plain = rf"[{WHITE_SPACE}\x01-\x21\x23-\x5b\x5d-\x7f{wide}]"
    escaped = r"\\[\x01-\x09\x0b-\x7f" + (rf"\xa0{wide}]" if takes_utf8 else "]")
    return bool(re.fullmatch(rf'{atoms}(?:\.{atoms})*|"(?:(?:{plain}|{escaped})*")?', user))


def _is_ip(text: str) -> bool:
    if ipv6 := re.fullmatch(r"([0-9A-Fa-f.]*:[0-9A-Fa-f.:]*)(?:%[A-Za-z0-9.]+)?", text):
        return is_ipv6(ipv6[1])
    parts = text.split(".")
    is_decimal = all(re.fullmatch(r"0|[1-9][0-9]{0,2}", part) for part in parts)
    return len(parts) == 4 and is_decimal and all(int(part) < 256 for part in parts)


def _is_listed(host: str, hosts: Iterable[str | Mapping[str, Pattern]]) -> bool:
    return any(
        each == host if isinstance(each, str) else matches(each["pattern"], host) for each in hosts
    )
