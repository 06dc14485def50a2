import { toContract } from '@samewise/contract';
import { ROUTES } from '@samewise/contract/internal';
import { createModelReader } from '@samewise/core/internal';
import { checkOptions, describeValue } from '@samewise/schema/internal';
import { inlineDefinitions } from './definitions.js';
import { markInProcess } from './errors.js';
import { nameTools } from './names.js';
import { outputSchemaOf } from './output-schema.js';
import { parametersOf } from './parameters.js';
import { toPortable } from './portable.js';
import { type Provider, type ProviderName, providerOf } from './providers.js';
import { toResult } from './result.js';
import { annotationsOf, type ToolAnnotations, warnOfUnknownSettings } from './settings.js';
import { type Source, sourcesOf } from './source.js';
import { toStrict } from './strict.js';

const OPTIONS = ['modules', 'meta', 'headers', 'strict', 'maxItems', 'contract'];

export interface ToolOptions {
  /** Server modules or `api.modules`, called in process; or a client's modules, called over HTTP. */
  modules: object;
  /** Describes a client's modules in full, as `contract.json` does. Default: what its manifest holds. */
  contract?: { version: number; operations: object[] };
  /** The `req.meta` that each call in process starts with. */
  meta?: object;
  /** Headers for every call, as a guard may need. */
  headers?: HeadersInit;
  /** Emits only the JSON Schema that a provider takes. `true` is `'openai'`. */
  strict?: boolean | ProviderName;
  /** How many items of a stream are collected. Default: 1,000. */
  maxItems?: number;
}

/** A handler, as a model can call it. */
export interface Tool {
  name: string;
  description: string;
  /** The JSON Schema of `execute`'s input. */
  parameters: { type: 'object'; properties: Record<string, object>; required: string[] };
  /** The JSON Schema of the result, where the handler declares an object. */
  outputSchema?: { type: 'object'; properties?: Record<string, object>; required?: string[] };
  /** MCP's hints of what a call does. */
  annotations?: ToolAnnotations;
  /** Runs guards, validation and the handler, and resolves to the result as JSON. */
  execute(input?: unknown, options?: { abortSignal?: AbortSignal }): Promise<unknown>;
  successMessage?: string;
  errorMessage?: string;
}

/**
 * Makes a tool of each handler that is not `hidden`.
 *
 * @example
 * const { toolsByName } = deriveTools({ modules: api.modules, strict: 'anthropic' });
 * await toolsByName.users_get.execute({ params: { id: 7 } });
 */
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
  checkOptions('deriveTools', options, OPTIONS, 'warn');
  const provider = providerOf(options.strict);
  const contract = options.contract && toContract(options.contract);
  const sources = Object.entries(modules).flatMap(([name, module]) =>
    sourcesOf([name], module, contract),
  );
  sources.forEach(warnOfUnknownSettings);
  const names = nameTools(sources.filter(({ operation }) => !operation.tool?.hidden));
  const tools = [...names].map(([source, name]) =>
    createTool(name, source, provider, { ...options, maxItems }),
  );
  const byName = Object.fromEntries(tools.map((tool) => [tool.name, tool]));
  // A model may ask for a tool named "constructor".
  return { tools, toolsByName: Object.setPrototypeOf(byName, null) };
}

function createTool(
  name: string,
  source: Source,
  provider: Provider | undefined,
  { meta, headers, maxItems }: ToolOptions & { maxItems: number },
): Tool {
  const { summary, description, method, path } = source.operation;
  const { successMessage, errorMessage } = source.operation.tool ?? {};
  const schema = parametersOf(source);
  const parameters = provider
    ? toStrict(schema, source.label, provider)
    : toPortable(inlineDefinitions(schema));
  const outputSchema = outputSchemaOf(source) as Tool['outputSchema'];
  const annotations = annotationsOf(source.operation);
  const fallback = method ? `${method} ${path}` : source.label;
  const readInput = createModelReader(schema, provider !== undefined);
  return {
    name,
    description: [summary, description].filter(Boolean).join('\n\n') || fallback,
    parameters: parameters as Tool['parameters'],
    async execute(input = {}, { abortSignal: signal } = {}) {
      signal?.throwIfAborted();
      try {
        const value = await source.call({ ...readInput(input), meta, headers, signal });
        return await toResult(value, maxItems, signal);
      } catch (error) {
        if (!source.isRemote) markInProcess(error);
        throw error;
      }
    },
    ...(outputSchema && { outputSchema }),
    ...(annotations && { annotations }),
    ...(successMessage && { successMessage }),
    ...(errorMessage && { errorMessage }),
  };
}
