import type { ErrorObject } from 'ajv';
import { type ErrorTest, errorsNear, misfits } from './branches.js';
import { depthOf, pathSegment } from './paths.js';

/** An option of a union, and the keys that it declares. */
interface Candidate {
  option: number;
  keys: string[];
}

/** A tag fails one of these, and so does a key that the option forbids. */
const LITERALS = ['const', 'enum', 'false schema', 'not'];
/** The keywords by which the server tells whether a member fits an option. */
const FITS = [...LITERALS, 'type', 'x-native', 'pattern', 'minLength', 'maxLength'];

/** The option that the server reads an object as: by its tags, then its types, then its keys. */
export function closestOf<Option extends Candidate>(options: Option[], union: ErrorObject): Option {
  const costs = options.map((option) => costOf(option, union));
  return options[costs.indexOf(Math.min(...costs))] as Option;
}

function costOf({ option, keys }: Candidate, { instancePath: at, params }: ErrorObject): number {
  const near = errorsNear(params.branches[option] ?? [], depthOf(at) + 1);
  const errors = near.filter(({ schemaPath }) => !/\/properties\/.*\/x-after\//.test(schemaPath));
  const isMissing: ErrorTest = ({ keyword, instancePath }) =>
    keyword === 'required' && instancePath === at;

  let cost = errors.filter(isMissing).length;
  for (const [key, member] of Object.entries(params.value)) {
    const pointer = `${at}/${pathSegment(key)}`;
    const fails = (keywords: string[]): boolean =>
      misfits(
        errors,
        (error) => error.instancePath === pointer && keywords.includes(error.keyword),
      );
    if (!keys.includes(key)) cost += 1;
    else if (fails(LITERALS)) cost += 1e12;
    else if (fails(typeof member === 'string' ? FITS : ['type'])) cost += 1e6;
  }
  return cost;
}
