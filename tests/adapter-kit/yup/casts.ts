import type { Fragment, JSONSchema, Kit, Step } from 'samewise/schema';
import type { Node } from './internals.js';
import { builtInTests } from './rules.js';

const TO_TEXT: Step = { name: 'toText' };
const TO_FLAG: Step = {
  name: 'toFlag',
  truthy: ['true', '1'],
  falsy: ['false', '0'],
  ignoreCase: true,
};
const WITHOUT_SPACE: Step = { name: 'replaceMatches', source: '\\s', by: '' };
/** Leaves of a text what `parseFloat` reads. */
const LEADING_NUMBER: Step = {
  name: 'replaceMatches',
  source: String.raw`^\s*([+-]?(?:Infinity|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?))?[\s\S]*`,
  by: '$1',
};

/** Adds the values of other types that Yup casts to a node's own. */
export function withCasts(kit: Kit<Node>, node: Node, target: Fragment): Fragment {
  if (node.spec.strict) return target;
  const then = (first: Fragment, step: Step): Fragment =>
    kit.pipe(first, kit.step(step, undefined, {}), 'cast');
  const from = (type: JSONSchema['type'], ...steps: Step[]): Fragment =>
    steps.reduce(then, kit.leaf({ type }));

  switch (node.type) {
    case 'string':
      return kit.coerce(target, [from(['number', 'boolean'], TO_TEXT)]);
    case 'boolean':
      return kit.coerce(target, [from(['string', 'number', 'array'], TO_TEXT, TO_FLAG)]);
    case 'number': {
      // "Infinity" is a number to Yup, but no integer.
      const isInteger = builtInTests(node).some(({ OPTIONS }) => OPTIONS.name === 'integer');
      const toNumber: Step = { name: isInteger ? 'toNumber' : 'toBoundedNumber' };
      const texts = [from('string', WITHOUT_SPACE), from('array', TO_TEXT, LEADING_NUMBER)];
      const filled = texts.map((text) => kit.pipe(text, kit.check({ minLength: 1 }), 'cast'));
      return kit.coerce(
        target,
        filled.map((text) => then(text, toNumber)),
      );
    }
    case 'date':
      // No step parses a date as Yup does, so this one is a loss.
      return kit.coerce(target, [{ ...from(['string', 'number', 'array']), steps: undefined }]);
    default:
      return target;
  }
}
