import type { Operation } from '@samewise/contract';
import { isJSON, isText, parameterNames } from '@samewise/core/internal';
import type { JSONSchema } from '@samewise/schema';
import type { Form } from '@samewise/schema/internal';
import type { Declarations } from './declarations.js';
import { exampleOf } from './example.js';
import type { Input } from './model.js';

type Body = NonNullable<Operation['request']['body']>;
type Member = Form['members'][number];

const FILE: JSONSchema = { type: 'string', format: 'binary' };

/** What a call of an operation takes. `stem` begins the names of its types. */
export function inputsOf(operation: Operation, stem: string, scope: Declarations): Input[] {
  const { params, query, headers, body } = operation.request;
  const { formOf, request: types } = scope;
  const inputs: Input[] = [];

  function addMembers(part: 'params' | 'headers', place: string, members: Member[]): void {
    if (members.length === 0) return;
    const declaration = scope.declare(place, (owner) => ({
      kind: 'object',
      properties: members.map(({ name, form, isRequired }) =>
        types.propertyOf(name, form, isRequired && part === 'params', owner),
      ),
    }));
    const required = members.filter(({ isRequired }) => isRequired);
    inputs.push({
      part,
      type: { kind: 'reference', declaration },
      isRequired: part === 'params',
      example: Object.fromEntries(required.map(({ name, form }) => [name, exampleOf(form)])),
    });
  }

  // The path decides which parameters there are. One with no schema is text.
  const declared = params ? formOf(params.schemas.document).members : [];
  const inPath = parameterNames(operation.path).map((name) => {
    const form = declared.find((member) => member.name === name)?.form;
    return { name, form: form ?? formOf({ type: 'string' }), isRequired: true };
  });
  addMembers('params', `${stem}Params`, inPath);

  if (query) {
    const form = formOf(query.schemas.document);
    const needsKey = (option: Form): boolean =>
      option.type === 'object' && option.required.size > 0;
    const isRequired = form.alternatives.length > 0 && form.alternatives.every(needsKey);
    const type = types.typeOf(form, `${stem}Query`);
    inputs.push({ part: 'query', type, isRequired, example: exampleOf(form) ?? {} });
  }

  const named = headers ? formOf(headers.schemas.document).members : [];
  const isAuth = ({ name }: Member): boolean => name.toLowerCase() === 'authorization';
  addMembers(
    'headers',
    `${stem}Headers`,
    named.filter((member) => !isAuth(member)),
  );

  if (body) {
    const form = formOf(body.schemas?.document ?? unreadBodyOf(Object.keys(body.mediaTypes)));
    const isRequired = body.schemas !== undefined && !body.schemas.isOptional;
    const type = types.typeOf(form, `${stem}Body`);
    const example = exampleOf(form, (field) => fileTypesOf(body.mediaTypes, field));
    inputs.push({ part: 'body', type, isRequired, example });
  }
  return inputs;
}

/** The media types of a file in a form's field, or of one that is the whole body. */
function fileTypesOf(mediaTypes: Body['mediaTypes'], field: string | undefined): string[] {
  if (field === undefined) return Object.keys(mediaTypes).filter((type) => !isJSON(type));
  const { contentType } = mediaTypes['multipart/form-data']?.encodings?.[field] ?? {};
  return contentType?.split(', ') ?? [];
}

/** What can be sent in some media types, to a handler that reads its body itself. */
function unreadBodyOf(mediaTypes: string[]): JSONSchema {
  if (mediaTypes.some(isJSON)) return {};
  if (mediaTypes.some((type) => type.includes('form-')))
    return { type: 'object', additionalProperties: { anyOf: [{ type: 'string' }, FILE] } };
  return mediaTypes.every(isText) ? { type: 'string' } : FILE;
}
