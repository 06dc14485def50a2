import { HttpException } from '@samewise/core';
import { toJSONValue, toProblem } from '@samewise/core/internal';
import type { JSONSchema } from '@samewise/schema';
import { isPlainObject } from '@samewise/schema/internal';
import type { Tool } from './derive-tools.js';
import { isInternal } from './errors.js';
import { conforms, RESULT_KEY } from './mcp-output.js';
import { type Binary, isBinary } from './result.js';

type Content =
  | { type: 'text'; text: string }
  | { type: 'image' | 'audio'; data: string; mimeType: string }
  | { type: 'resource'; resource: { uri: string; mimeType: string; blob: string } };

export interface CallToolResult {
  content: Content[];
  structuredContent?: Record<string, unknown>;
  isError?: true;
}

const UNKNOWN_TYPE = 'application/octet-stream';

/** How the images that models take begin, for bytes that came with no type. */
const SIGNATURES = {
  'image/png': /^\x89PNG\r\n/,
  'image/jpeg': /^\xff\xd8\xff/,
  'image/gif': /^GIF8[79]a/,
  'image/webp': /^RIFF.{4}WEBP/s,
};

/** What `execute` resolved to, for MCP. `outline` is that of the tool's output, if it lists one. */
export function success(tool: Tool, result: unknown, outline?: JSONSchema): CallToolResult {
  const structuredContent = structure(result, outline);
  return { content: contentOf(tool, result), ...(structuredContent && { structuredContent }) };
}

/** The model learns what a caller over HTTP would: each issue with its path, and no error of the server's own. */
export function failure({ errorMessage }: Tool, error: unknown): CallToolResult {
  return {
    content: asText(errorMessage, JSON.stringify(toJSONValue(reportOf(error)))),
    isError: true,
  };
}

function contentOf({ name, successMessage }: Tool, result: unknown): Content[] {
  if (result === undefined) return asText(successMessage ?? 'Done.');
  if (isBinary(result)) return [...asText(successMessage), asBinary(name, result)];
  return asText(successMessage, JSON.stringify(result));
}

function structure(result: unknown, outline?: JSONSchema): Record<string, unknown> | undefined {
  if (isBinary(result)) return outline && { [RESULT_KEY]: { mediaType: result.mediaType } };
  if (isPlainObject(result) && conforms(result, outline)) return result;
  return outline && { [RESULT_KEY]: result ?? null };
}

function asBinary(name: string, binary: Binary): Content {
  const mimeType = mediaTypeOf(binary);
  const [type] = mimeType.split('/');
  if (type === 'image' || type === 'audio') return { type, data: binary.base64, mimeType };
  const uri = `samewise://results/${encodeURIComponent(name)}`;
  return { type: 'resource', resource: { uri, mimeType, blob: binary.base64 } };
}

function mediaTypeOf({ mediaType, base64 }: Binary): string {
  if (mediaType && mediaType !== UNKNOWN_TYPE) return mediaType;
  const start = atob(base64.slice(0, 16));
  const match = Object.entries(SIGNATURES).find(([, signature]) => signature.test(start));
  return match?.[0] ?? UNKNOWN_TYPE;
}

function reportOf(error: unknown): object {
  const problem = toProblem(error);
  if (!(error instanceof HttpException) || isInternal(error)) return problem;
  if (error.statusCode === 0) return { detail: error.message, issues: error.issues };
  if (error.body === undefined) return problem;
  return isProblem(error.body) ? error.body : { ...problem, body: error.body };
}

function isProblem(body: unknown): body is object {
  return isPlainObject(body) && 'title' in body && 'status' in body;
}

function asText(...texts: (string | undefined)[]): Content[] {
  return texts.flatMap((text) => (text === undefined ? [] : [{ type: 'text', text }]));
}
