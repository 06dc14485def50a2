export * from '../../../../ajv-client/src/checks/all-checks.js';
