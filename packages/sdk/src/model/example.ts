import type { Form } from '@samewise/schema/internal';
import { matches } from './patterns.js';

/** JSON, in which a symbol stands for a file. Its description is the file's media type. */
export type Example =
  string | number | boolean | null | symbol | Example[] | { [key: string]: Example };

/** The media types or ranges that a file may have, by the key of the field that holds it. */
type FileTypes = (field: string | undefined) => string[];

const DEEPEST = 8;
const MOST_VALUES = 200;
const LONGEST = 100;
const FORMATS: Record<string, string> = {
  email: 'ann@example.com',
  uri: 'https://example.com',
  uuid: '00000000-0000-4000-8000-000000000000',
  date: '2000-01-01',
  time: '00:00:00Z',
  duration: 'P1D',
  hostname: 'example.com',
  ipv4: '192.0.2.1',
  ipv6: '2001:db8::1',
  'date-time': '2000-01-01T00:00:00Z',
};
/** What the usual patterns take. Each is short, so that no pattern can be slow on it. */
const TEXTS = ['1', '00:00', '00:00:00', '2000-01-01T00:00', '+12025550100', 'c3RyaW5n', 'ABC'];
const USUAL_TYPES: Record<string, string> = {
  '*/*': 'text/plain',
  'text/*': 'text/plain',
  'image/*': 'image/png',
  'audio/*': 'audio/mpeg',
  'video/*': 'video/mp4',
  'application/*': 'application/pdf',
};

/** A value of a form, with its required keys alone. A pattern or a check may still refuse it. */
export function exampleOf(root: Form, fileTypes: FileTypes = () => []): Example {
  let count = 0;

  function visit(whole: Form, parents: Form[], field?: string): Example {
    const { alternatives } = whole;
    const isFresh = (each: Form): boolean => each.kind !== 'null' && !parents.includes(each);
    const isNull = (each: Form): boolean => each.kind === 'null';
    const form = alternatives.find(isFresh) ?? alternatives.find(isNull) ?? alternatives[0];
    if (!form) return null;
    const given = givenValueOf(form);
    if (given !== undefined) return given;
    const inside = [...parents, form];
    const isSpent = ++count > MOST_VALUES || parents.length >= DEEPEST;
    switch (form.kind) {
      case 'array': {
        const { minItems = 0, maxItems = Infinity, items } = form.keywords;
        const recurs = form.at(0).alternatives.some((item) => inside.includes(item));
        const usual = form.positions || Number(Boolean(items) && !recurs);
        const length = isSpent ? 0 : Math.min(Math.max(usual, minItems), maxItems, LONGEST);
        return Array.from({ length }, (_, index) => visit(form.at(index), inside, field));
      }
      case 'object': {
        const members = isSpent ? [] : form.members.filter(({ isRequired }) => isRequired);
        return Object.fromEntries(
          members.map((each) => [each.name, visit(each.form, inside, field ?? each.name)]),
        );
      }
      case 'file':
        return Symbol((form.keywords.contentMediaType as string) ?? fileTypes(field)[0]);
      default:
        return scalarOf(form);
    }
  }
  return visit(root, []);
}

/** The name and the media type of the file that an example stands for. Any other gives a text file. */
export function fileOf(example: unknown): { name: string; type: string } {
  const wanted = (typeof example === 'symbol' && example.description) || '*/*';
  const type = Object.hasOwn(USUAL_TYPES, wanted) ? (USUAL_TYPES[wanted] as string) : wanted;
  const [, subtype = 'bin'] = /\/(\w{2,4})$/.exec(type) ?? [];
  return { name: type === 'text/plain' ? 'notes.txt' : `example.${subtype}`, type };
}

/** The author's own example or default, or a listed value. */
function givenValueOf(form: Form): Example | undefined {
  const { examples, example, default: fallback } = form.keywords;
  const given = [examples?.[0], example, fallback, form.values?.[0]];
  return given.find((value) => value !== undefined) as Example | undefined;
}

function scalarOf(form: Form): Example {
  if (form.kind === 'string') return textOf(form);
  if (form.kind === 'number') return numberOf(form);
  return form.kind === 'boolean' ? true : null;
}

function textOf({ keywords }: Form): string {
  const { format = '', pattern, minLength = 0, maxLength } = keywords;
  if (Object.hasOwn(FORMATS, format)) return FORMATS[format] as string;
  const plain = 'string'.padEnd(Math.min(minLength, LONGEST), 'x').slice(0, maxLength);
  if (pattern === undefined || matches(pattern, 'string')) return plain;
  return TEXTS.find((text) => matches(pattern, text)) ?? plain;
}

function numberOf({ keywords }: Form): number {
  const { minimum = -Infinity, maximum = Infinity, multipleOf: step = 1 } = keywords;
  const above = Number(keywords.exclusiveMinimum ?? -Infinity);
  const below = Number(keywords.exclusiveMaximum ?? Infinity);
  const [low, high] = [Math.max(minimum, above), Math.min(maximum, below)];
  const near = [low, high].flatMap((bound) =>
    [0, 1, -1].map((offset) => (Math.round(bound / step) + offset) * step),
  );
  const fits = (value: number): boolean =>
    value >= minimum && value <= maximum && value > above && value < below;
  const nearestFirst = near.sort((a, b) => Math.abs(a) - Math.abs(b));
  return [step, ...nearestFirst, (low + high) / 2].find(fits) ?? 1;
}
