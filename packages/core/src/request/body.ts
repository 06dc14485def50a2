import { decodeDocument } from '../codec/charset.js';
import type { Expected } from '../codec/expected.js';
import { takesObjectButNoFile } from '../codec/expected-traits.js';
import { FieldTree } from '../codec/field-tree.js';
import { FILE_FOR_OBJECT } from '../codec/field-value.js';
import { decodeFields } from '../codec/fields-decode.js';
import { decodeJSON } from '../codec/json-decode.js';
import {
  charsetOf,
  type HeaderValue,
  isForm,
  isJSON,
  isText,
  JSON_TYPE,
  MULTIPART,
  parseHeaderValue,
} from '../codec/media-type.js';
import { filenameOf } from '../codec/multipart.js';
import { revive } from '../codec/revive.js';
import { Unreadable } from '../errors/invalid.js';
import type { PathIssue } from '../errors/issue.js';
import type { Bytes } from './bytes.js';
import type { ResolvedLimits } from './limits.js';
import { parseForm, rawBytes, unsupportedType } from './raw-body.js';

/** How a handler reads its body. */
export interface BodyPlan {
  /** Media types, in lower case. */
  accepted: readonly string[];
  expected: Expected;
  revives: boolean;
  /** Whether the schema may take `undefined`. */
  isOptional: boolean;
}

const PLAIN_JSON = /* @__PURE__ */ parseHeaderValue(JSON_TYPE);

type Reading = 'json' | 'form' | 'text' | 'file';

/** A body on its way: its bytes, and how they become the value that its schema judges. */
export class PendingBody<Content = Bytes> {
  constructor(
    readonly bytes: Promise<Content>,
    readonly decode: (bytes: Content) => unknown,
  ) {}
}

/** Begins to read a body. */
export function readBody(
  request: Request,
  plan: BodyPlan,
  limits: ResolvedLimits,
  issues: PathIssue[],
): PendingBody {
  const header = request.headers.get('content-type') ?? '';
  const contentType = header === JSON_TYPE ? PLAIN_JSON : parseHeaderValue(header);
  const reading = readingOf(contentType.value, plan);
  if (!reading)
    return new PendingBody(refuseUnlessEmpty(request, contentType, plan), () => undefined);

  const isUpload = reading === 'file' || contentType.value === MULTIPART;
  const limit = isUpload ? limits.uploadBytes : limits.bodyBytes;
  return new PendingBody(rawBytes(request, limit), (bytes) => {
    // A form whose boxes are all unticked has no bytes, and is a form all the same.
    if (bytes.length === 0 && (reading !== 'form' || plan.isOptional || isUpload)) return undefined;
    if (reading === 'file') {
      if (takesObjectButNoFile(plan.expected)) throw new Unreadable(FILE_FOR_OBJECT);
      return toFile(bytes, header, request);
    }
    if (reading === 'form') {
      // The room for uploads must not let in more JSON values than a JSON body can hold.
      const jsonValues = Math.ceil(limits.bodyBytes / 2);
      const isLarge = bytes.length > limits.bodyBytes;
      const tree = new FieldTree(plan.expected, isLarge ? { ...limits, jsonValues } : limits);
      parseForm(bytes, contentType, tree, limits);
      return decodeFields(tree, true, issues);
    }
    const text = decodeDocument(bytes, charsetOf(contentType));
    if (reading === 'text') return text;
    const value = decodeJSON(text, limits.depth);
    return plan.revives ? revive(value, plan.expected) : value;
  });
}

/** How a media type is read, if the handler accepts it. */
function readingOf(type: string, { accepted, expected }: BodyPlan): Reading | undefined {
  if (accepted.includes(type)) {
    if (isForm(type)) return 'form';
    if (isJSON(type)) return 'json';
    return isText(type) && !expected.takes.file ? 'text' : 'file';
  }
  if (isJSON(type) && accepted.includes(JSON_TYPE)) return 'json';
  const wildcard = `${type.slice(0, type.indexOf('/'))}/*`;
  if (!accepted.includes('*/*') && !accepted.includes(wildcard)) return undefined;
  if (!takesObjectButNoFile(expected)) return 'file';
  if (isJSON(type)) return 'json';
  return isForm(type) ? 'form' : 'file';
}

async function refuseUnlessEmpty(
  request: Request,
  { value }: HeaderValue,
  plan: BodyPlan,
): Promise<Bytes> {
  try {
    return await rawBytes(request, 0);
  } catch (error) {
    throw error instanceof Unreadable ? unsupportedType(value, plan.accepted) : error;
  }
}

function toFile(bytes: Bytes, type: string, { headers }: Request): File {
  return new File([bytes], filenameOf(headers.get('content-disposition') ?? '') ?? 'body', {
    type,
  });
}
