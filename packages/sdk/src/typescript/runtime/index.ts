export type { Stream } from '../../../../client/src/stream.js';
export { HttpException } from '../../../../core/src/errors/http-exception.js';
export { fileNameOf } from './download.js';
export { createMethod, withMembers } from './method.js';
export type { Api, Route, Schema } from './route.js';
export type { CallOptions, ClientMethod, ClientOptions } from './types.js';
