import {
  type BoundSchema,
  explain,
  type HandlerSpec,
  isForm,
  isJSON,
  isText,
  JSON_TYPE,
  MULTIPART,
  READING,
  URLENCODED,
} from '@samewise/core/internal';
import type { JSONSchema, Subschema } from '@samewise/schema';
import { alternativesOf, kindsOf, literalsOf } from '@samewise/schema/internal';
import { membersOf } from './members.js';
import type { Fields } from './merge.js';
import type { Schemas } from './schemas.js';
import { BRACKETS, holdsFile, type Property, propertiesOf, REPEATED, styleOf } from './styles.js';

const BINARY = { type: 'string', format: 'binary' } as const;
const ANY_BYTES = 'application/octet-stream';

export function requestBodyOf(
  { schemas: { body }, accepted }: HandlerSpec,
  schemas: Schemas,
): Fields | undefined {
  if (!body) return undefined;
  const schema = schemas.of(body);
  const properties = accepted.some(isForm) ? [...propertiesOf(body)] : [];
  const hasFile =
    accepted.includes(MULTIPART) && properties.some(([, { sent }]) => holdsFile(sent));
  // Clients take the first type, and only multipart can carry a file.
  const offered = hasFile ? [MULTIPART, ...accepted.filter((type) => !isForm(type))] : accepted;

  const content = offered.map((type) => {
    const isRead = isJSON(type) || (isText(type) && !type.endsWith('*'));
    if (!isForm(type)) return [type, { schema: isRead ? schema : BINARY }];
    const encodings = properties
      .map(([name, property]) => [name, encodingOf(name, property, type, body)])
      .filter(([, encoding]) => encoding);
    const encoding = encodings.length > 0 ? Object.fromEntries(encodings) : undefined;
    return [type, { schema, encoding }];
  });
  return { required: !body.draft(READING)['x-optional'], content: Object.fromEntries(content) };
}

/** Clients differ in their defaults, so all that is more than one text is stated. */
function encodingOf(
  name: string,
  property: Property,
  type: string,
  body: BoundSchema,
): Fields | undefined {
  const { sent } = property;
  switch (styleOf(property, type === URLENCODED ? 'urlencoded' : 'multipart')) {
    case 'json':
      return { contentType: JSON_TYPE };
    case 'brackets':
      return BRACKETS;
    case 'list':
      return REPEATED;
    case 'file': {
      // With a type alone, swagger-client makes a file of an empty list, of `null` and of text.
      const isOneFile = Object.values(sent.takes).filter(Boolean).length === 1 && sent.takes.file;
      return { contentType: fileTypesOf(name, body).join(', '), ...(!isOneFile && REPEATED) };
    }
    case 'text':
      // With no style, it sends `null` as the text "null".
      return sent.takes.null && sent.takesText('null') ? REPEATED : undefined;
    case 'unstated':
      return undefined;
  }
}

/** The media types that a file, or the files of a list, may have. */
function fileTypesOf(name: string, body: BoundSchema): string[] {
  // Only the `validate` schema can name more than one.
  const { schema: document } = explain(body, READING);
  const member = membersOf(document, document).find((each) => each.name === name);
  const options = alternativesOf([member?.schema], document);
  const items = options
    .flat()
    .flatMap(({ prefixItems = [], items }) => [...prefixItems, items as Subschema | undefined])
    .flatMap((item) => alternativesOf([item], document));
  const types = [...options, ...items]
    .filter((nodes) => kindsOf(nodes)?.includes('file'))
    .flatMap((nodes) => nodes.map(statedTypes).find(Boolean) ?? ANY_BYTES);
  return types.length > 0 ? [...new Set(types)] : [ANY_BYTES];
}

function statedTypes(node: JSONSchema): string[] | undefined {
  const check = node['x-checks']?.find(({ name }) => name === 'fileType');
  if (check) return check.types as string[];
  const facts = node['x-after']?.schema as JSONSchema | undefined;
  const type = facts?.properties?.type as JSONSchema | undefined;
  if (type) return literalsOf([type]) as string[] | undefined;
  return typeof node.contentMediaType === 'string' ? [node.contentMediaType] : undefined;
}
