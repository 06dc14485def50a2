import { HttpException } from '@samewise/core';
import { encodeJSON, isPlainObject, toProblem } from '@samewise/core/internal';
import type { Tool } from './derive-tools.js';

/** The part of the MCP SDK's `McpServer` that is used, so that the SDK is no dependency. */
interface McpServer {
  registerTool(name: string, config: never, callback: never): unknown;
}

interface CallToolResult {
  content: { type: 'text'; text: string }[];
  structuredContent?: Record<string, unknown>;
  isError?: true;
}

/** Offers tools on an `McpServer` of `@modelcontextprotocol/server`. */
export function registerTools(server: McpServer, tools: readonly Tool[]): void {
  if (!Array.isArray(tools))
    throw new TypeError('registerTools takes the list `deriveTools(...).tools`.');
  for (const tool of tools as Tool[]) {
    const config = { description: tool.description, inputSchema: asStandardSchema(tool) };
    const callback = (
      input: unknown,
      { mcpReq }: { mcpReq: { signal: AbortSignal } },
    ): Promise<CallToolResult> =>
      tool.execute(input, { abortSignal: mcpReq.signal }).then(
        (result) => success(tool, result),
        (error: unknown) => failure(tool, error),
      );
    server.registerTool(tool.name, config as never, callback as never);
  }
}

/** It lets any input through, because the handler's own schemas decide. */
function asStandardSchema({ parameters }: Tool): object {
  const jsonSchema = { input: () => parameters, output: () => parameters };
  return {
    '~standard': {
      version: 1,
      vendor: 'samewise',
      validate: (value: unknown) => ({ value }),
      jsonSchema,
    },
  };
}

function success({ successMessage }: Tool, result: unknown): CallToolResult {
  const texts =
    result === undefined ? [successMessage ?? 'Done.'] : [successMessage, JSON.stringify(result)];
  return { content: asContent(texts), ...(isPlainObject(result) && { structuredContent: result }) };
}

/** The model learns what a caller over HTTP would: each issue with its path, and no server fault. */
function failure({ errorMessage }: Tool, error: unknown): CallToolResult {
  let report: object = toProblem(error);
  if (!(error instanceof HttpException)) console.error(error);
  else if (error.statusCode === 0) report = { detail: error.message, issues: error.issues };
  else if (error.body !== undefined)
    report = isProblem(error.body) ? error.body : { ...report, body: error.body };
  return { content: asContent([errorMessage, encodeJSON(report)]), isError: true };
}

function isProblem(body: unknown): body is object {
  return isPlainObject(body) && 'title' in body && 'status' in body;
}

function asContent(texts: (string | undefined)[]): CallToolResult['content'] {
  return texts.flatMap((text) => (text === undefined ? [] : [{ type: 'text', text }]));
}
