import type { Operation } from '@samewise/contract';
import { isJSON } from '@samewise/core/internal';
import type { JSONSchema } from '@samewise/schema';

type Content = Operation['responses'][string]['content'][number];

/** What the successes of an operation can be, with the `document` schemas of their values. */
export interface Successes {
  json: JSONSchema[];
  items: JSONSchema[];
  isDownload: boolean;
  mayBeEmpty: boolean;
}

/** None where the contract does not say what a success holds. */
export function successesOf({ method, status, responses }: Operation): Successes | undefined {
  // All that an answer to HEAD has is its headers, which a download offers.
  if (method === 'HEAD') return { json: [], items: [], isDownload: true, mayBeEmpty: false };
  const successes = Object.entries(responses)
    .filter(([key]) => Number(key) < 300)
    .map(([, response]) => response);
  const contents = successes.flatMap(({ content }) => content);
  const values = contents.filter(isValue);
  // A client follows a redirect, to whatever is there.
  if (status >= 300 || successes.length === 0 || values.some(({ schemas }) => !schemas))
    return undefined;
  const streams = contents.filter(({ isStream }) => isStream);
  const hasNoBody =
    successes.some(({ content }) => content.length === 0) ||
    values.some(({ schemas }) => schemas?.isOptional);
  const isDownload = contents.length > values.length + streams.length;
  // No body is a download of no bytes, which spares the caller a test.
  const isAlwaysDownload = isDownload && values.length + streams.length === 0;
  return {
    json: values.map(schemaOf),
    items: streams.map(schemaOf),
    isDownload,
    mayBeEmpty: hasNoBody && !isAlwaysDownload,
  };
}

/** The failures that a client can tell from a thrown problem and from a proxy's page. */
export function failuresOf({
  responses,
}: Operation): { status: number; description?: string; schemas: JSONSchema[] }[] {
  const isOwn = (content: Content): boolean =>
    isValue(content) && !content.mediaTypes.includes('application/problem+json');
  return Object.entries(responses).flatMap(([key, { content, description }]) => {
    const schemas = content.filter(isOwn).map(schemaOf);
    return Number(key) >= 300 && schemas.length > 0
      ? { status: Number(key), description, schemas }
      : [];
  });
}

function isValue({ isStream, mediaTypes, schemas }: Content): boolean {
  const isFile = schemas?.document.format === 'binary';
  const types = mediaTypes.map((type) => type.replace(/;.*/, '').trim().toLowerCase());
  return !isStream && !isFile && types.every(isJSON);
}

function schemaOf({ schemas }: Content): JSONSchema {
  return schemas?.document ?? {};
}
