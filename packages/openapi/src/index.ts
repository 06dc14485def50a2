export { type DocsOptions, docsHandler } from './docs-handler.js';
export { type OpenAPIDocument, type OpenAPIOptions, toOpenAPI } from './to-openapi.js';
