export { type ConformanceOptions, checkConformance } from './check-conformance.js';
export { checkSchema, type SchemaUnderTest } from './check-schema.js';
export { formatFault, formatReport } from './format.js';
export type { EntryResult, Fault, Property, Report } from './report.js';
export type { Combinator, Entry, Logical, LogicalObject, Sample, Subject } from './subject.js';
