import type { JSONSchema } from '@samewise/schema';
import { describeValue } from '@samewise/schema/internal';
import type { Tool } from './derive-tools.js';
import { isInternal } from './errors.js';
import { outlineOf, withFallback } from './mcp-output.js';
import { type CallToolResult, failure, success } from './mcp-result.js';
import { asSdkSchema } from './mcp-schema.js';

/** The part of the MCP SDK's `McpServer` that is used, so that the SDK is no dependency. */
interface McpServer {
  registerTool(name: string, config: never, callback: never): unknown;
}

/** Version 1 of the SDK gives a call's signal directly, and version 2 in `mcpReq`. */
interface CallContext {
  signal?: AbortSignal;
  mcpReq?: { signal: AbortSignal };
}

/** A stateless server registers its tools again for each request. */
const outlines = /* @__PURE__ */ new WeakMap<object, JSONSchema>();

/**
 * Offers tools on an `McpServer` of `@modelcontextprotocol/server` or `@modelcontextprotocol/sdk`.
 *
 * @example
 * const server = new McpServer({ name: 'shop', version: '1.0.0' });
 * registerTools(server, deriveTools({ modules: api.modules }).tools);
 */
export function registerTools(server: McpServer, tools: readonly Tool[]): void {
  if (typeof server?.registerTool !== 'function')
    throw new TypeError(`registerTools takes an McpServer, but got ${describeValue(server)}.`);
  if (!Array.isArray(tools))
    throw new TypeError('registerTools takes the list `deriveTools(...).tools`.');
  for (const tool of tools as Tool[]) {
    const { name, description, parameters, annotations, outputSchema } = tool;
    const outline = outputSchema && cachedOutline(outputSchema);
    const config = {
      description,
      annotations,
      inputSchema: asSdkSchema(parameters),
      outputSchema: outline && asSdkSchema(withFallback(outline)),
    };
    const callback = (input: unknown, context: CallContext): Promise<CallToolResult> =>
      call(tool, input, context.mcpReq?.signal ?? context.signal, outline);
    server.registerTool(name, config as never, callback as never);
  }
}

async function call(
  tool: Tool,
  input: unknown,
  abortSignal: AbortSignal | undefined,
  outline: JSONSchema | undefined,
): Promise<CallToolResult> {
  try {
    return success(tool, await tool.execute(input, { abortSignal }), outline);
  } catch (error) {
    // Work that is cut short may throw anything, and the reason itself can be any value.
    if (isInternal(error) && !abortSignal?.aborted) console.error(error);
    return failure(tool, error);
  }
}

function cachedOutline(schema: object): JSONSchema {
  const outline = outlines.get(schema) ?? outlineOf(schema as JSONSchema);
  outlines.set(schema, outline);
  return outline;
}
