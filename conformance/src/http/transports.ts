import { encodeFields } from '@samewise/core/internal';
import { fitsJSON } from '../values/places.js';
import type { Part } from './exchange.js';
import { post, postJSON } from './exchange.js';

/** One way for a value to reach a handler. */
export interface Transport {
  name: string;
  part: Part;
  isForm?: true;
  /** The value as the client is given it. None where it cannot go this way. */
  encode(value: unknown): unknown;
  request(encoded: never): Request;
}

export const TRANSPORTS: Transport[] = [
  {
    name: 'JSON',
    part: 'body',
    encode: (value) => (fitsJSON(value) ? value : undefined),
    request: postJSON,
  },
  {
    name: 'a query',
    part: 'query',
    encode: asSearchParams,
    request: (fields: URLSearchParams) => new Request(`http://localhost/?${fields}`),
  },
  { name: 'a urlencoded form', part: 'body', isForm: true, encode: asSearchParams, request: post },
  { name: 'a multipart form', part: 'body', isForm: true, encode: asFormData, request: post },
];

function asSearchParams(value: unknown): URLSearchParams | undefined {
  if (!fitsJSON(value)) return undefined;
  return new URLSearchParams(encodeFields(value, false) as string[][]);
}

function asFormData(value: unknown): FormData {
  const form = new FormData();
  for (const [name, member] of encodeFields(value, true)) form.append(name, member);
  return form;
}
