let isWhole: boolean | undefined;

/** Throws unless `URL` is the WHATWG parser. React Native has a class of that name which parses little. */
export function requireUrlParser(): void {
  isWhole ??= attempt('HTTP://É:80/a/..')?.href === 'http://xn--9ca/';
  if (!isWhole) throw new TypeError('There is no URL parser here');
}

/** The URL that a text is, if it is one. With no parser it throws, and the server decides. */
export function parseUrl(text: string): URL | undefined {
  requireUrlParser();
  return attempt(text);
}

/** Once it is optimised, Node 20's `URL.canParse` fails hosts such as `münchen.de`. */
function attempt(text: string): URL | undefined {
  try {
    return new URL(text);
  } catch {
    return undefined;
  }
}
