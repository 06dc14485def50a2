import { holdsFile } from '../../../../ajv-client/src/checks/holds-file.js';
import { asJSON } from '../../../../core/src/codec/as-json.js';
import { contentTypeOf, encodeBody } from '../../../../core/src/codec/body-encode.js';
import { encodeFields } from '../../../../core/src/codec/fields-encode.js';
import { encodeJSON } from '../../../../core/src/codec/json-encode.js';
import { isJSON, MULTIPART, URLENCODED } from '../../../../core/src/codec/media-type.js';
import { encodeMultipart, parameter } from '../../../../core/src/codec/multipart-encode.js';
import { isFields, withJSONFields } from './json.js';
import type { BodyInit } from './platform.js';
import type { Route } from './route.js';

/** Writes a body in a type that its route accepts, and adds the headers that describe it. */
export function bodyOf(body: unknown, route: Route, headers: Headers): BodyInit | undefined {
  const { bodyTypes = [], jsonFields: { multipart, urlencoded } = {} } = route;
  if (!(multipart || urlencoded) || !isFields(body))
    return encodeBody(body, route.bodyTypes, headers);

  const chosen = contentTypeOf(headers);
  const types = chosen ? [chosen] : bodyTypes;
  const fields = asJSON(body) as object;
  const isForm = !types.some(isJSON) || holdsFile(fields);
  if (isForm && types.includes(MULTIPART)) return multipartOf(fields, multipart ?? [], headers);
  const names = isForm && types.includes(URLENCODED) ? urlencoded : undefined;
  return encodeBody(withJSONFields(fields, names), types, headers);
}

/** The JSON parts come first, so that a server has them before the files. */
function multipartOf(fields: object, jsonNames: string[], headers: Headers): Blob {
  const isJSONPart = ([name, value]: [string, unknown]): boolean =>
    jsonNames.includes(name) && !holdsFile(value);
  const entries = Object.entries(fields);
  const others = Object.fromEntries(entries.filter((entry) => !isJSONPart(entry)));
  const [rest, type] = encodeMultipart(encodeFields(others, true));
  const parts = entries
    .filter(isJSONPart)
    .flatMap(([name, value]) => [
      `--${type.split('boundary=')[1]}\r\n`,
      `Content-Disposition: form-data${parameter('name', name)}\r\n`,
      `Content-Type: application/json\r\n\r\n${encodeJSON(value)}\r\n`,
    ]);
  headers.set('content-type', type);
  return new Blob([...parts, rest]);
}
