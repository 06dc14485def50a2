// The conformance catalogues as one API, and the values to send to each of its operations.
import { createApi } from '@samewise/server';
import { LIBRARIES } from '../../../conformance/runner/libraries.js';
import { casesOf } from '../../../conformance/runner/outcomes.js';
import { byRow } from '../../../conformance/runner/support.js';
import { whyUncounted } from '../../../conformance/runner/uncounted.js';
import { findError } from '../../../conformance/src/judge.js';
import { type Case, candidateOf, createTrial, MAIN } from '../../../conformance/src/trial.js';
import { fitsJSON, isContainer } from '../../../conformance/src/values/places.js';
import { show } from '../../../conformance/src/values/show.js';

/** One operation. Its handler answers with what it was given, as text. */
export interface Question {
  library: string;
  name: string;
  source: string;
  part: 'body' | 'query';
  values: unknown[];
}

/** An entry of a catalogue as a body: in JSON, or in a form or as bytes where it holds files. */
export interface BodyQuestion extends Question {
  /** Its row of the support table, unless that is not counted. */
  rule: string | undefined;
  /** What the library makes of each value. */
  cases: Case[];
  /** Whether a value's only fault is a list in place of an object: the one stated exception. */
  isExcepted(value: unknown): boolean;
  /** Whether the `document` schema, from which types are made, takes a value. */
  isDocumented(value: unknown): boolean;
}

const TEXT_PLACES = [
  { part: 'query' },
  { part: 'body', contentType: 'multipart/form-data' },
  { part: 'body', contentType: 'application/x-www-form-urlencoded' },
];

/** Every so many entries are also sent as text. `SDK_TEXT_EVERY=1` sends all. */
const TEXT_EVERY = Number(process.env.SDK_TEXT_EVERY ?? 8);

export async function loadCatalogues() {
  const modules = {};
  const bodies: BodyQuestion[] = [];
  const texts: Question[] = [];
  for (const library of Object.keys(LIBRARIES)) {
    const { subject } = await import(`../../../conformance/libraries/${library}/index.ts`);
    modules[library] = {};

    const add = (name, part, options) => {
      const route = `POST /${library}/${name}`;
      const handle = ({ valid }) => ({ got: show(valid[part]) });
      modules[library][name] = subject.http.wrap({ route, handle, onError() {}, ...options });
    };

    for (const entries of byRow(subject.catalogue)) {
      const rule = whyUncounted(library, entries) ? undefined : entries[0].rule;
      for (const entry of entries) {
        const index = bodies.length;
        const trial = createTrial(candidateOf(subject, entry));
        const contentType = contentTypeOf(trial, entry);
        const all = await casesOf(trial, entry);
        const cases = all.filter(({ value }) => fitsJSON(value) || contentType);
        const values = cases.map(({ value }) => value);
        const question = { library, source: entry.source, part: 'body' };
        add(`json${index}`, 'body', { body: entry.schema, contentType });
        bodies.push({ ...question, name: `json${index}`, rule, values, cases, ...judgesOf(trial) });

        const holder = index % TEXT_EVERY === 0 && inObject(subject, entry, trial, cases);
        if (!holder) continue;
        const { part, ...options } = TEXT_PLACES[texts.length % TEXT_PLACES.length];
        add(`text${index}`, part, { [part]: holder.schema, ...options });
        texts.push({ ...question, name: `text${index}`, part, values: holder.values });
      }
    }
  }
  return { api: createApi({ modules }), bodies, texts };
}

function contentTypeOf(trial, { valid }) {
  if (valid.every(fitsJSON)) return undefined;
  const isFile = trial.form.alternatives.some(({ kind }) => kind === 'file');
  if (isFile || valid.some((value) => value instanceof Blob)) return ['application/json', '*/*'];
  return ['application/json', 'multipart/form-data'];
}

function judgesOf(trial) {
  const client = (value) => trial.judge('ajv-client', MAIN)(value);
  const stock = (value) => trial.judge('stock Ajv', { ...MAIN, purpose: 'document' })(value);
  return {
    isExcepted: (value) => client(value).length > 0 && findError(client, value) === undefined,
    isDocumented: (value) => fitsJSON(value) && stock(value).length === 0,
  };
}

/** Only an object can be a query or a form, so any other schema becomes the member of one. */
function inObject(subject, entry, trial, cases) {
  const { isExcepted } = judgesOf(trial);
  const values = cases
    .filter(({ value, isAccepted }) => fitsJSON(value) && !(isAccepted && isExcepted(value)))
    .map(({ value }) => value);
  const isObject = (value) => isContainer(value) && !Array.isArray(value);
  if (trial.form.kind === 'object')
    return { schema: entry.schema, values: values.filter(isObject) };
  for (const combinator of subject.combinators.filter(({ arity }) => arity === 1)) {
    const schema = combinator.schema(entry.schema);
    const form = schema && createTrial(candidateOf(subject, { source: '', schema })).form;
    const [member, other] = form?.kind === 'object' ? form.members : [];
    if (member?.isRequired && !other)
      return { schema, values: values.map((value) => ({ [member.name]: value })) };
  }
  return undefined;
}
