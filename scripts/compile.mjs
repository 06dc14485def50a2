// Compiles a project's files, with declarations, on the oldest TypeScript and on the current one.
// Both check Samewise's own declarations too. Those of other packages are not ours to answer for.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { writeFiles } from './project.mjs';
import { ENV } from './run.mjs';

/** A project installs this. The current TypeScript is the checkout's own. */
export const OLDEST_TYPESCRIPT = 'typescript@5.4.5';

const STRICT = { strict: true, declaration: true, skipLibCheck: false, target: 'es2022' };
const FOREIGN = /^(?:.*\/)?node_modules\/(?!@?samewise\/)/;

/** Parsed files. Programs share them, since the libraries' are large. */
const parsed = new Map();

/**
 * Prints the errors of both compilers, and makes the process fail if there is one.
 * @param {string} project
 * @param {string[]} files
 * @param {object} options As in `tsconfig.json`. The current compiler writes to `out`.
 * @param {object} [onOldest] The options that differ for the oldest compiler.
 * @returns {void}
 */
export function compile(project, files, options, onOldest) {
  const oldest = errorsOnOldest(project, files, { ...options, ...onOldest });
  const errors = [
    ...oldest.map((error) => `${OLDEST_TYPESCRIPT}: ${error}`),
    ...errorsOnCurrent(project, files, options),
  ];
  for (const error of errors) console.error(error);
  if (errors.length > 0) process.exitCode = 1;
}

/**
 * A program of the oldest TypeScript, and that compiler's API.
 * @param {string} project
 * @param {string[]} files
 * @param {object} options
 */
export function createProgram(project, files, options) {
  const ts = createRequire(join(project, 'package.json'))('typescript');
  const settings = ts.convertCompilerOptionsFromJson({ ...STRICT, ...options }, project);
  if (settings.errors.length > 0) throw new Error(settings.errors[0].messageText);
  const host = ts.createCompilerHost(settings.options);
  const parse = host.getSourceFile;
  host.getCurrentDirectory = () => project;
  host.getSourceFile = (/** @type {string} */ path, /** @type {unknown} */ format) => {
    if (!path.includes('/node_modules/')) return parse(path, format);
    const key = `${settings.options.module} ${path}`;
    if (!parsed.has(key)) parsed.set(key, parse(path, format));
    return parsed.get(key);
  };
  const paths = files.map((file) => join(project, file));
  return { ts, host, program: ts.createProgram(paths, settings.options, host) };
}

/**
 * @param {string} project
 * @param {string[]} files
 * @param {object} options
 * @returns {string[]}
 */
function errorsOnOldest(project, files, options) {
  const { ts, host, program } = createProgram(project, files, options);
  const diagnostics = [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()];
  for (const file of program.getSourceFiles()) {
    if (FOREIGN.test(file.fileName)) continue;
    diagnostics.push(
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
      ...program.getDeclarationDiagnostics(file),
    );
  }
  return diagnostics.map((diagnostic) => ts.formatDiagnostic(diagnostic, host).trimEnd());
}

/**
 * @param {string} project
 * @param {string[]} files
 * @param {object} options
 * @returns {string[]}
 */
function errorsOnCurrent(project, files, options) {
  const compilerOptions = { ...STRICT, ...options, rootDir: '.', outDir: 'out' };
  writeFiles(project, { 'tsconfig.json': JSON.stringify({ compilerOptions, files }) });
  const { status, stdout, stderr, error } = spawnSync('tsc', ['--pretty', 'false'], {
    cwd: project,
    env: ENV,
    encoding: 'utf8',
    shell: process.platform === 'win32',
  });
  if (error) throw error;
  if (status === 0) return [];
  if (!stdout) return [`tsc failed. ${stderr}`];
  // The further lines of an error are indented.
  const errors = stdout.trimEnd().split(/\n(?! )/);
  return errors.filter((text) => !FOREIGN.test(text.slice(0, text.indexOf('('))));
}
