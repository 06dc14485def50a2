export { type AjvValidatorOptions, createAjvValidator } from './create-ajv-validator.js';
