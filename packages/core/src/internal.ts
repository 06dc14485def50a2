// What the other Samewise packages share. It is no public API, and changes with them.

export { contentTypeOf, encodeBody } from './codec/body-encode.js';
export { type Expected, expectedBy } from './codec/expected.js';
export { chooseObject, expectedItems, readsJSON, takesScalar } from './codec/expected-traits.js';
export { FieldTree } from './codec/field-tree.js';
export { decodeFields } from './codec/fields-decode.js';
export { type Entry, encodeFields, urlencode } from './codec/fields-encode.js';
export { splitList } from './codec/header-list.js';
export { encodeHeaders } from './codec/headers-encode.js';
export { decodeJSON } from './codec/json-decode.js';
export { encodeJSON, toJSONValue } from './codec/json-encode.js';
export {
  isForm,
  isJSON,
  isText,
  JSON_TYPE,
  MULTIPART,
  parseHeaderValue,
  URLENCODED,
} from './codec/media-type.js';
export { decodeHeaders, decodeParams, type RawParams } from './codec/named-text.js';
export { reviveBigInt, reviveDate } from './codec/natives.js';
export { encodePath, parameterNames } from './codec/path-encode.js';
export { revive } from './codec/revive.js';
export { guardDepth, toWire, Unencodable, within } from './codec/wire.js';
export { exceptionFromBody, exceptionFromResponse } from './errors/from-answer.js';
export { statusTitle } from './errors/http-status.js';
export { invalidRequest, Unreadable } from './errors/invalid.js';
export { PARTS, type Part, type Path } from './errors/issue.js';
export { problemResponse, toProblem } from './errors/problem.js';
export type { CallInput } from './handler/call-request.js';
export { callAsTool, createHandler, specOf } from './handler/create-handler.js';
export { answerFailure, consult } from './handler/failure.js';
export type { SchemaInput, SchemaOutput } from './handler/infer.js';
export { explain, READING, typeModeOf } from './handler/json-schemas.js';
export { MANIFEST_ROUTE, type Manifest, type ManifestRoute } from './handler/manifest.js';
export { type Mount, routeInfoOf } from './handler/mount.js';
export type { ErrorHandler, OperationFields, Options, Slot } from './handler/options.js';
export { ROUTES, type Route, type RouteTable } from './handler/routes.js';
export type { BoundSchema, HandlerSpec } from './handler/spec.js';
export { toolSettingsOf } from './handler/tool-settings.js';
export type { Arguments, Unwrapped } from './handler/types.js';
export { copyResponse, isResponse } from './response/foreign.js';
export { isReply } from './response/reply.js';
export { STREAM_CACHE_CONTROL } from './response/stream.js';
