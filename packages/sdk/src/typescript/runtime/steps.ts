export * from '../../../../ajv-client/src/checks/all-steps.js';
