// What the other Samewise packages share. It is no public API, and changes with them.

export { contentTypeOf, encodeBody } from './codec/body-encode.js';
export { cookiesOf } from './codec/cookies.js';
export { encodingsOf } from './codec/encodings.js';
export { encodeFields } from './codec/fields-encode.js';
export { encodeHeaders } from './codec/headers-encode.js';
export { toJSONValue } from './codec/json-encode.js';
export { isJSON, isText } from './codec/media-type.js';
export { revivers } from './codec/natives.js';
export { parameterNames } from './codec/path-encode.js';
export { createRehearsal } from './codec/rehearsal.js';
export { encodePart, encodeUrl } from './codec/url-encode.js';
export { exceptionFromBody, exceptionFromResponse } from './errors/from-answer.js';
export { statusTitle } from './errors/http-status.js';
export { invalidRequest } from './errors/invalid-request.js';
export { PARTS } from './errors/issue.js';
export { toProblem } from './errors/problem.js';
export { callAsTool, mountHandler, specOf } from './handler/create-handler.js';
export { answerFailure } from './handler/failure.js';
export type { MetaOf } from './handler/meta.js';
export type { HandlerSpec } from './handler/spec.js';
export { toWrapper } from './handler/wrapper.js';
export { createModelReader } from './request/model-input.js';
export { finishResponse } from './response/finish.js';
export { isResponse } from './response/foreign.js';
