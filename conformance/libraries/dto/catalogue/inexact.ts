import type { Entry } from '../../../src/index.js';
import { define, field, type Schema } from '../model.js';

const NOON = '2024-02-29T12:00:00.000Z';

const Event = define({ at: [['IsDate']] });

/** The combinations that run no function of the user's, and still have a loss. */
export const inexact: Entry<Schema>[] = [
  field(
    'ValidateNested',
    [['IsDefined'], ['ValidateNested'], ['Type', () => Event]],
    [{ at: NOON }],
    [[{ at: NOON }]],
  ),
];
