import type { Input, Method, Part } from '../model/model.js';
import { annotationOf, optionsOf, type Place } from './annotations.js';
import { errorNameOf } from './names.js';
import { bracket, docstringOf, indent, paragraphsOf } from './syntax.js';

/** `Async` begins the name of each type that the async client has its own of. */
export type Flavour = '' | 'Async';

const PARTS: Part[] = ['params', 'query', 'headers', 'body'];

/** The lines of a method, at the level of its class's members. */
export function methodOf(method: Method, name: string, flavour: Flavour, place: Place): string[] {
  const { file } = place;
  const parts = PARTS.flatMap((part) => {
    const annotation = parameterOf(method, part, { ...place, isSent: true });
    return annotation ? { part, annotation } : [];
  });
  const options = file.use(`${flavour}Options`, file.runtime('options'));
  const parameters = [
    ...['self', '*', ...parts.map(({ part, annotation }) => `${part}: ${annotation}`)],
    `**options: ${file.use('Unpack', file.runtime('compat'))}[${options}]`,
  ];
  const passed = [
    ...[`"${method.stem}"`, 'options', ...parts.map(({ part }) => `${part}=${part}`)],
    ...errorsOf(method, place),
  ];

  const isPending = flavour === 'Async' && isAlwaysStream(method);
  const isAwaited = flavour === 'Async' && !isPending;
  const result = resultOf(method, flavour, isPending, { ...place, isSent: false });
  const call = `${isAwaited ? 'await ' : ''}self._session.${isPending ? 'stream' : 'call'}`;
  return [
    ...bracket(`${isAwaited ? 'async ' : ''}def ${name}(`, parameters, `) -> ${result}:`, 4),
    ...indent([...docstringOf(wordsOf(method)), ...bracket(`return ${call}(`, passed, ')', 8)]),
  ];
}

/** Whether every success of an operation is a stream. */
function isAlwaysStream({ result }: Method): boolean {
  return Boolean(result?.item && !result.json && !result.isDownload && !result.mayBeEmpty);
}

/** The annotation and the default of a part, if the method takes it. */
function parameterOf(method: Method, part: Part, place: Place): string | undefined {
  const { file } = place;
  const input = method.inputs.find((each) => each.part === part) ?? undescribed(method, part);
  const options = input ? optionsOf([input.type], place) : [];
  if (part === 'headers') options.push(file.use('HeadersInput', file.runtime('options')));
  if (options.length === 0) return undefined;
  if (input?.isRequired) return options.join(' | ');
  if (part !== 'body') return `${[...new Set([...options, 'None'])].join(' | ')} = None`;
  // `None` is a body of its own: JSON's `null`.
  const absent = (name: string): string => file.use(name, file.runtime('options'));
  return `${[...options, absent('Absent')].join(' | ')} = ${absent('ABSENT')}`;
}

/** A handler with no schemas may read any query and any body. */
function undescribed({ isUndescribed }: Method, part: Part): Omit<Input, 'example'> | undefined {
  if (!isUndescribed || (part !== 'query' && part !== 'body')) return undefined;
  const anything = { kind: 'anything' } as const;
  const type = part === 'body' ? anything : ({ kind: 'record', value: anything } as const);
  return { part, type, isRequired: false };
}

function resultOf({ result }: Method, flavour: Flavour, isPending: boolean, place: Place): string {
  const { file } = place;
  if (!result) return file.use('Any', 'typing');
  const { json, item, isDownload, mayBeEmpty } = result;
  const options = json ? optionsOf([json], place) : [];
  if (item) {
    const stream = file.use(`${isPending ? 'Pending' : flavour}Stream`, file.runtime('streams'));
    options.push(`${stream}[${annotationOf(item, place)}]`);
  }
  if (isDownload) options.push(file.use(`${flavour}Download`, file.runtime('downloads')));
  if (mayBeEmpty) options.push('None');
  return [...new Set(options)].join(' | ');
}

function errorsOf(method: Method, { file }: Place): string[] {
  if (method.errors.length === 0) return [];
  const errors = file.use('errors', file.root);
  const pairs = method.errors.map(
    ({ status }) => `${status}: ${errors}.${errorNameOf(method, status)}`,
  );
  return [bracket('errors={', pairs, '}', 13).join('\n')];
}

function wordsOf(method: Method): string[] {
  const { operation, errors } = method;
  const raised = errors.map(({ status, description = `Status ${status}.` }) =>
    `${errorNameOf(method, status)}: ${description}`.replace(/\s+/g, ' '),
  );
  return [
    ...paragraphsOf(method),
    `${operation.method} ${method.path}`,
    ...(raised.length > 0 ? [['Raises:', ...indent(raised)].join('\n')] : []),
  ];
}
