import { expect, test } from 'vitest';
import { addLoss } from '../model/tags.js';
import { publish } from './publish.js';

const refer = (name) => ({ $ref: `#/$defs/${name}` });
const orList = (name) => ({
  anyOf: [refer(name), { type: 'array', items: refer(`${name}OrList`) }],
});

test('a recursion that is used twice below another has its loss at both places', () => {
  const { losses } = publish(
    {
      ...refer('RateOrList'),
      $defs: {
        RateOrList: orList('Rate'),
        Rate: { properties: { base: refer('PriceOrList'), quote: refer('PriceOrList') } },
        PriceOrList: orList('Price'),
        Price: addLoss({ type: 'object' }, 'refine', 'It runs a function of yours.'),
      },
    },
    { target: 'draft-2020-12', purpose: 'validate' },
  );
  expect(losses.map(({ path }) => path)).toEqual([['base'], ['quote']]);
});
