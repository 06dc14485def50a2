import { describeClients } from './behaviour.js';
import { options } from './suites/options.js';
import { results } from './suites/results.js';
import { sending } from './suites/sending.js';
import { streams } from './suites/streams.js';
import { validation } from './suites/validation.js';

describeClients([sending, validation, results, streams, options]);
