import { HttpException } from '@samewise/core';
import { describeValue, isPlainObject, type JSONSchema, ROUTES } from '@samewise/core/internal';
import { nameTools } from './names.js';
import { createNullRemover } from './nulls.js';
import { parametersOf } from './parameters.js';
import { toResult } from './result.js';
import { type Source, sourcesOf } from './source.js';
import { toStrict } from './strict.js';

export interface ToolOptions {
  /** Server modules or `api.modules`, called in process; or a client's modules, called over HTTP. */
  modules: object;
  /** The `req.meta` that each call in process starts with. */
  meta?: object;
  /** Headers for every call, as a guard may need. */
  headers?: HeadersInit;
  /** Emits only the JSON Schema that OpenAI's strict mode takes. */
  strict?: boolean;
  /** How many items of a stream are collected. Default: 1,000. */
  maxItems?: number;
}

/** A handler, as a model can call it. */
export interface Tool {
  name: string;
  description: string;
  /** The JSON Schema of `execute`'s input. */
  parameters: { type: 'object'; properties: Record<string, object>; required: string[] };
  /** Runs guards, validation and the handler, and resolves to the result as JSON. */
  execute(input?: unknown, options?: { abortSignal?: AbortSignal }): Promise<unknown>;
  successMessage?: string;
  errorMessage?: string;
}

/** Makes a tool of each handler that is not `hidden`. */
export function deriveTools(options: ToolOptions): {
  tools: Tool[];
  toolsByName: Record<string, Tool>;
} {
  const { modules, maxItems = 1000 } = options;
  if (typeof modules !== 'object' || modules === null) {
    throw new TypeError(
      `deriveTools needs an object of modules, but got ${describeValue(modules)}.`,
    );
  }
  if (ROUTES in modules)
    throw new TypeError('deriveTools needs `api.modules`, but got the API itself.');
  if (!(maxItems >= 1)) throw new TypeError(`maxItems is ${maxItems}. Use 1 or more.`);
  const sources = Object.entries(modules)
    .flatMap(([name, module]) => sourcesOf(name, module))
    .filter(({ operation }) => !operation.tool?.hidden);
  const tools = [...nameTools(sources)].map(([source, name]) =>
    createTool(name, source, { ...options, maxItems }),
  );
  const byName = Object.fromEntries(tools.map((tool) => [tool.name, tool]));
  // A model may ask for a tool named "constructor".
  return { tools, toolsByName: Object.setPrototypeOf(byName, null) };
}

function createTool(
  name: string,
  source: Source,
  options: ToolOptions & { maxItems: number },
): Tool {
  const { meta, headers, strict, maxItems } = options;
  const { summary, description, tool } = source.operation;
  const loose = parametersOf(source);
  const parameters: JSONSchema = strict ? toStrict(loose, source.label) : loose;
  const removeNulls = strict ? createNullRemover(loose) : undefined;
  return {
    name,
    description:
      [summary, description].filter(Boolean).join('\n\n') || (source.route ?? source.label),
    parameters: parameters as Tool['parameters'],
    async execute(input = {}, { abortSignal: signal } = {}) {
      if (!isPlainObject(input)) {
        throw new HttpException(400, `The input is ${describeValue(input)}, not an object`);
      }
      // A model's `meta` and `headers` are ignored. Any other key is a field in the wrong place.
      const stray = Object.keys(input).find(
        (key) => !/^(?:params|query|body|meta|headers)$/.test(key),
      );
      if (stray !== undefined) {
        throw new HttpException(
          400,
          `"${stray}" is no part of the input. Put it inside params, query or body, as the schema shows`,
        );
      }
      const { params, query, body } = (removeNulls?.(input) ?? input) as typeof input;
      return toResult(await source.call({ params, query, body, meta, headers, signal }), maxItems);
    },
    ...(tool?.successMessage && { successMessage: tool.successMessage }),
    ...(tool?.errorMessage && { errorMessage: tool.errorMessage }),
  };
}
