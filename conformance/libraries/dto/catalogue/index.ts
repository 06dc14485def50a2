import type { Entry } from '../../../src/index.js';
import type { Schema } from '../model.js';
import { addresses } from './addresses.js';
import { codes } from './codes.js';
import { inexact } from './inexact.js';
import { instances } from './instances.js';
import { messages } from './messages.js';
import { structure } from './structure.js';
import { text } from './text.js';
import { values } from './values.js';

/** Every decorator of class-validator, and those of class-transformer that change what is accepted. */
export const catalogue: Entry<Schema>[] = [
  ...values,
  ...text,
  ...addresses,
  ...codes,
  ...structure,
  ...instances,
  ...messages,
  ...inexact,
];
