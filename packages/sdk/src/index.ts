export { type SdkOptions, toSdk } from './to-sdk.js';
