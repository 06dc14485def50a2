import type { Model } from '../model/model.js';
import type { Declaration, EnumType, ObjectType, Property, TupleType } from '../model/types.js';
import {
  annotationOf,
  findSentOnly,
  isTypedDict,
  optionsOf,
  type Place,
  unionOf,
} from './annotations.js';
import { SourceFile } from './source-file.js';
import {
  bracket,
  docstringOf,
  indent,
  KEYWORDS,
  LINE_WIDTH,
  literalOf,
  paragraphsOf,
  quote,
  separate,
} from './syntax.js';

/** Writes `types.py`: the classes, and then each alias after those that it is a union of. */
export function writeTypes(model: Model): string {
  const file = new SourceFile('The types of what this API takes and gives.');
  const sentOnly = findSentOnly(model);
  const placeOf = (declaration: Declaration): Place => ({
    file,
    isSent: sentOnly.has(declaration),
    builtin: (name) => name,
    reference: ({ name }) => name,
    argument: (annotation) => annotation,
  });

  const classes = model.declarations.flatMap((declaration) => {
    const { body } = declaration;
    return isTypedDict(body) ? [typedDictOf(declaration, body, placeOf(declaration))] : [];
  });

  const aliases = inOrder(model.declarations.filter(({ body }) => !isTypedDict(body)));
  const undefinedNames = new Set(aliases.map(({ name }) => name));
  const argument = (annotation: string): string => {
    const bare = annotation.replaceAll('"', '');
    return namesIn(bare).some((name) => undefinedNames.has(name)) ? `"${bare}"` : annotation;
  };
  const assignments = aliases.map((declaration) => {
    const lines = aliasOf(declaration, { ...placeOf(declaration), argument });
    undefinedNames.delete(declaration.name);
    return lines;
  });
  return file.write([...classes, separate(assignments)]);
}

/** A class, unless some key cannot be written as an attribute. */
function typedDictOf(declaration: Declaration, { properties }: ObjectType, place: Place): string[] {
  const { file } = place;
  const typedDict = file.use('TypedDict', 'typing');
  const isPartial = properties.length > 0 && properties.every(({ isRequired }) => !isRequired);
  const total = isPartial ? ['total=False'] : [];

  function annotate({ type, isRequired }: Property): string {
    const annotation = annotationOf(type, place);
    if (isRequired || isPartial) return annotation;
    return `${file.use('NotRequired', file.runtime('compat'))}[${annotation}]`;
  }

  // In a class, a key would hide a type of the same name.
  const hidden = new Set([...KEYWORDS, ...properties.map(annotate).flatMap(namesIn)]);
  const isPlain = ({ name }: Property): boolean => /^_?[a-z]\w*$/i.test(name) && !hidden.has(name);
  const { name } = declaration;
  if (!properties.every(isPlain)) {
    const keys = properties.map((each) => `${quote(each.name)}: "${annotate(each)}"`);
    const fields = bracket('{', keys, '}', 5).join('\n');
    return [
      ...bracket(`${name} = ${typedDict}(`, [`"${name}"`, fields, ...total], ')'),
      ...docstringOf([...paragraphsOf(declaration), ...properties.flatMap(describeKey)]),
    ];
  }
  const keys = properties.flatMap((property) => [
    `${property.name}: ${annotate(property)}`,
    ...docstringOf(paragraphsOf(property)),
  ]);
  const body = separate([docstringOf(paragraphsOf(declaration)), keys]);
  return [
    ...bracket(`class ${name}(`, [typedDict, ...total], '):'),
    ...indent(body.length > 0 ? body : ['pass']),
  ];
}

/** A key in a call of `TypedDict` has no docstring, so its type speaks for it. */
function describeKey(property: Property): string[] {
  const words = paragraphsOf(property);
  return words.length > 0 ? [`${property.name}: ${words.join(' ')}`] : [];
}

function aliasOf(declaration: Declaration, place: Place): string[] {
  const { name, body } = declaration;
  const start = `${name}: ${place.file.use('TypeAlias', 'typing')} = `;
  const docstring = docstringOf(paragraphsOf(declaration));
  if (body.kind === 'enum') return [...enumOf(start, body, place), ...docstring];
  const options = aliasOptionsOf(body, place);
  const line = start + options.join(' | ');
  if (line.length <= LINE_WIDTH) return [line, ...docstring];
  const lines = options.map((option, index) => (index === 0 ? option : `| ${option}`));
  return [`${start}(`, ...indent(lines), ')', ...docstring];
}

function aliasOptionsOf(body: Exclude<Declaration['body'], EnumType>, place: Place): string[] {
  if (body.kind === 'union') return optionsOf(body.options, place);
  if (body.kind === 'tuple') return tuplesOf(body, place);
  if (body.kind !== 'object') return optionsOf([body], place);
  return optionsOf([{ kind: 'record', value: { kind: 'anything' } }], place);
}

/** A `Literal` holds no float. */
function enumOf(start: string, { values }: EnumType, { file }: Place): string[] {
  const isFloat = (value: unknown): boolean =>
    typeof value === 'number' && !Number.isSafeInteger(value);
  const literals = values.filter((value) => !isFloat(value)).map(literalOf);
  if (literals.length === 0) return [`${start}float`];
  const close = values.some(isFloat) ? '] | float' : ']';
  return bracket(`${start}${file.use('Literal', 'typing')}[`, literals, close);
}

/** One tuple for each length. Python 3.10 has no type for one with further items. */
function tuplesOf({ items, required, rest }: TupleType, place: Place): string[] {
  if (rest) {
    const item = place.argument(unionOf([...items, rest], place));
    return [`tuple[${item}, ...]`, `list[${item}]`];
  }
  const spelled = items.map((item) => place.argument(annotationOf(item, place)));
  return Array.from(
    { length: items.length - required + 1 },
    (_, extra) => `tuple[${spelled.slice(0, required + extra).join(', ') || '()'}]`,
  );
}

/** An alias is evaluated as it is defined. Only what stands in brackets can wait, in quotes. */
function inOrder(aliases: Declaration[]): Declaration[] {
  const ordered = new Set<Declaration>();

  function visit(body: Declaration['body']): void {
    if (body.kind === 'nullable') visit(body.type);
    if (body.kind === 'union') body.options.forEach(visit);
    if (body.kind === 'reference') add(body.declaration);
  }

  function add(declaration: Declaration): void {
    if (ordered.has(declaration) || isTypedDict(declaration.body)) return;
    visit(declaration.body);
    ordered.add(declaration);
  }

  // An enum needs no other type, and many need it.
  aliases.filter(({ body }) => body.kind === 'enum').forEach(add);
  aliases.forEach(add);
  return [...ordered];
}

function namesIn(annotation: string): string[] {
  return annotation.match(/\w+/g) ?? [];
}
