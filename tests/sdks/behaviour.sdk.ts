import { describeClients } from './behaviour.js';
import { options } from './suites/options.js';
import { results } from './suites/results.js';
import { sending } from './suites/sending.js';
import { streams } from './suites/streams.js';
import { text } from './suites/text.js';
import { validation } from './suites/validation.js';

describeClients([sending, validation, text, results, streams, options]);
