// A module takes from here only the steps that its rules name.
export * from '../../../../ajv-client/src/checks/all-steps.js';
