import { createClient } from '@samewise/client';
import { fitsJSON, isContainer } from '../../../conformance/src/values/places.js';
import type { Question } from './questions.js';

/** What a handler was given, or nothing where the request was refused. */
export type Answer = string | undefined;

/** Asks the server itself, in process: in plain JSON where that can be, and else by the typed client. */
export function createReference(api): (question: Question, value: unknown) => Promise<Answer> {
  const fetch = (url, init) => api.fetch(new Request(url, init));
  const baseUrl = 'http://localhost';
  const client = createClient(api.manifest(), { baseUrl, fetch });
  const headers = { 'content-type': 'application/json' };
  return async ({ library, name, part }, value) => {
    if (name.startsWith('json') && fitsJSON(value)) {
      const init = { method: 'POST', headers, body: JSON.stringify(value) };
      return (await (await fetch(`${baseUrl}/${library}/${name}`, init)).json()).got;
    }
    const { got } = await client[library][name]({ [part]: value }).catch(() => ({}));
    return got;
  };
}

/** A value as a driver is told it. */
export async function spell(value: unknown): Promise<unknown> {
  if (value instanceof File) {
    const bytes = [...new Uint8Array(await value.arrayBuffer())];
    return { $file: { name: value.name, type: value.type, bytes } };
  }
  if (!isContainer(value) || fitsJSON(value)) return value;
  const members = await Promise.all(Object.values(value).map(spell));
  if (Array.isArray(value)) return members;
  return Object.fromEntries(Object.keys(value).map((key, index) => [key, members[index]]));
}
