import { toSdk } from '@samewise/sdk';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { CHECK_VECTORS, STEP_VECTORS } from '../../checks/vectors.js';
import { contractOf, handler } from './contracts.js';
import { requireIn } from './project.js';

const send = handler('POST /', { body: z.string() });

function contractWith(validate) {
  const contract = contractOf({ rules: { send } });
  Object.assign(contract.operations[0].request.body.schemas, { validate });
  return contract;
}

const leftOf = (validate) =>
  toSdk(contractWith(validate), { lang: 'typescript', name: 'shop' }).leftToServer;

// Some vectors hold what no request can carry, so they go straight to the package's runtime.
const require = requireIn('vectors', contractWith({}));
const runtime = (file) => require(`./node_modules/shop/cjs/runtime/${file}.js`);
const [checks, steps] = [runtime('checks'), runtime('steps')];
const { evaluate } = runtime('validation/evaluate').createScope({ prefix: '', checks, steps });

describe('typescript', () => {
  describe.each(Object.entries(CHECK_VECTORS))('the check %s', (_, groups) => {
    test.each(groups)('$about', ({ check, passes, fails }) => {
      const node = { 'x-checks': [check] };
      expect(passes.filter((value) => !evaluate(node, value).surelyPasses)).toEqual([]);
      expect(fails.filter((value) => !evaluate(node, value).fails)).toEqual([]);
    });
  });

  describe.each(Object.entries(STEP_VECTORS))('the step %s', (name, groups) => {
    test.each(groups)('$about', ({ step, gives, fails }) => {
      const run = steps[name](step, steps);
      const node = { 'x-after': { steps: [step], schema: true } };
      expect(gives.map(([value]) => [value, run(value)])).toStrictEqual(gives);
      expect(gives.filter(([value]) => !evaluate(node, value).surelyPasses)).toEqual([]);
      expect(fails.filter((value) => !evaluate(node, value).fails)).toEqual([]);
    });
  });

  test('no check and no step is left to the server', () => {
    const rowsOf = (vectors, kind) =>
      Object.values(vectors).flatMap((all) => all.map((each) => each[kind]));
    const after = { steps: rowsOf(STEP_VECTORS, 'step'), schema: true };
    expect(leftOf({ 'x-checks': rowsOf(CHECK_VECTORS, 'check'), 'x-after': after })).toEqual([]);
  });

  test('those of a newer release are, also inside another step', () => {
    const inner = { name: 'mapMembers', members: [['a', [{ name: 'newer' }]]] };
    const validate = {
      'x-checks': [{ name: 'newer' }],
      'x-after': { steps: [inner], schema: false },
    };
    expect(leftOf(validate)).toEqual(['rules.send body: newer', 'rules.send body: mapMembers']);
  });
});
