import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEPENDENCIES } from '../../../packages/sdk/src/rust/package-files.js';
import { ROOT, run, WORK } from '../workspace.js';

/** Where Debian's `librust-*-dev` packages put their sources. */
const DEBIAN = '/usr/share/cargo/registry';
const SOURCES = existsSync(DEBIAN)
  ? ['source.crates-io.replace-with="debian"', `source.debian.directory="${DEBIAN}"`]
  : [];

export const HERE = join(ROOT, 'tests/sdks/rust');

/** One for all crates, so that the dependencies are built once. */
export const TARGET = join(WORK, 'cargo-target');

const ENVIRONMENT = {
  CARGO_TARGET_DIR: TARGET,
  CARGO_PROFILE_DEV_DEBUG: '0',
  CARGO_INCREMENTAL: '0',
  RUSTDOCFLAGS: '-D warnings',
};

export function cargo(command: string, args: string[], folder: string): Promise<string> {
  const sources = SOURCES.flatMap((setting) => ['--config', setting]);
  return run('cargo', [command, '--quiet', ...sources, ...args], folder, ENVIRONMENT);
}

/** Throws on any warning. */
export function clippy(folder: string, ...args: string[]): Promise<string> {
  return cargo('clippy', [...args, '--', '-D', 'warnings'], folder);
}

/** The manifest of a crate of the tests. By default it has what a package's sources need. */
export function manifestOf(name: string, dependencies = DEPENDENCIES, edition = '2021'): string {
  const head = `[package]\nname = "${name}"\nversion = "0.0.0"\nedition = "${edition}"`;
  return `${head}\n\n[dependencies]\n${dependencies.join('\n')}\n`;
}

/** A Rust file of this folder. */
export function source(path: string): string {
  return readFileSync(join(HERE, path), 'utf8');
}

export function under(folder: string, files: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(files).map(([path, text]) => [folder + path, text]));
}
