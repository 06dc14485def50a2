export { deriveTools, type Tool, type ToolOptions } from './derive-tools.js';
export { registerTools } from './register-tools.js';
