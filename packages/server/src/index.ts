export { type Api, type ApiOptions, createApi } from './create-api.js';
export { createDecorator, del, get, operation, patch, post, prefix, put } from './decorators.js';
