import type { Input, Method, Result } from '../model/model.js';
import type { Type } from '../model/types.js';
import { block, commentOf } from './text.js';
import { typeOf } from './types.js';

/** The type of a method, in a file that has the namespaces `runtime` and `types`. */
export function signatureOf(method: Method): string {
  const { result, errors } = method;
  const parts = method.inputs.map((input) => partOf(input, method));
  if (method.isUndescribed) parts.push('query?: object;', 'body?: unknown;');
  const bodies = errors.map((error) => `${commentOf(error)}${error.status}: ${named(error.type)};`);
  const types = [
    parts.length > 0 ? membersOf(parts) : 'object',
    result ? resultOf(result) : 'unknown',
    ...(bodies.length > 0 ? [membersOf(bodies)] : []),
  ];
  const line = types.join(', ');
  if (line.length <= 60 && !line.includes('\n')) return `runtime.ClientMethod<${line}>`;
  return `runtime.ClientMethod${block([types.join(',\n')], '<', '>')}`;
}

function partOf({ part, type, isRequired }: Input, { operation }: Method): string {
  const mediaTypes = part === 'body' ? Object.keys(operation.request.body?.mediaTypes ?? {}) : [];
  const takesFormData = mediaTypes.includes('multipart/form-data');
  return `${part}${isRequired ? '' : '?'}: ${named(type)}${takesFormData ? ' | FormData' : ''};`;
}

function resultOf({ json, item, isDownload, mayBeEmpty }: Result): string {
  const forms = [
    json && named(json),
    item && `runtime.Stream<${named(item)}>`,
    isDownload && 'Response',
    mayBeEmpty && 'undefined',
  ];
  return forms.filter(Boolean).join(' | ');
}

function membersOf(members: string[]): string {
  const line = `{ ${members.join(' ').slice(0, -1)} }`;
  return line.length <= 94 && !line.includes('\n') ? line : block(members);
}

function named(type: Type): string {
  return typeOf(type, 'types.');
}
