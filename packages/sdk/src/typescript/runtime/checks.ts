// A module takes from here only the checks that its rules name.
export * from '../../../../ajv-client/src/checks/all-checks.js';
