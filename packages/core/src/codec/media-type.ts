/** A header of the form `value; name=parameter`, such as `Content-Type`. */
export interface HeaderValue {
  /** In lower case. */
  value: string;
  /** By lower-case name. */
  parameters: ReadonlyMap<string, string>;
}

export const JSON_TYPE = 'application/json';
export const MULTIPART = 'multipart/form-data';
export const URLENCODED = 'application/x-www-form-urlencoded';

const NO_PARAMETERS: HeaderValue['parameters'] = /* @__PURE__ */ new Map();
// Browsers send a backslash in a file name as it is, even as its last character. So a quoted string
// is read by the RFC where that ends the parameter, and only `\"` and `\\` count as escapes.
const PARAMETER =
  /;\s*([^\s;=]+)\s*=\s*(?:"((?:[^"\\]|\\.)*(?="\s*(?:;|$))|(?:\\"(?!\s*(?:;|$))|[^"])*)"|([^;]*))/g;

/** Splits a header into its value and its parameters. Of a repeated parameter, the first counts. */
export function parseHeaderValue(header: string): HeaderValue {
  const end = header.indexOf(';');
  if (end < 0) return { value: header.trim().toLowerCase(), parameters: NO_PARAMETERS };
  const parameters = new Map<string, string>();
  for (const [, name = '', quoted, token = ''] of header.matchAll(PARAMETER)) {
    const key = name.toLowerCase();
    if (!parameters.has(key))
      parameters.set(key, quoted?.replace(/\\(["\\])/g, '$1') ?? token.trim());
  }
  return { value: header.slice(0, end).trim().toLowerCase(), parameters };
}

/** The charset that a `Content-Type` declares, if it declares one. */
export function charsetOf({ parameters }: HeaderValue): string | undefined {
  return parameters.get('charset')?.toLowerCase() || undefined;
}

/** Whether a media type is JSON, as `application/merge-patch+json` is. */
export function isJSON(type: string): boolean {
  return type === JSON_TYPE || /^application\/.*\+json$/.test(type);
}

export function isForm(type: string): boolean {
  return type === MULTIPART || type === URLENCODED;
}

/** Whether a media type is text that people read and write. */
export function isText(type: string): boolean {
  return /^text\/|[/+](?:xml|yaml|json|jsonl|x-ndjson|graphql)$/.test(type);
}

/** The `Content-Type` in lower case, without its parameters. It is empty where there is none. */
export function mediaTypeOf(headers: Headers): string {
  return parseHeaderValue(headers.get('content-type') ?? '').value;
}
