import type { Settings } from '../language.js';
import { docs, quote } from './syntax.js';

/** The lines of `[dependencies]`. */
export const DEPENDENCIES: readonly string[] = [
  'futures-core = "0.3.21"',
  'indexmap = { version = "1.9.2", features = ["std"] }',
  'regex = { version = "1.7.1", default-features = false, features = ["std", "perf"] }',
  'reqwest = "0.11.13"',
  'serde = "1.0.152"',
  'serde_json = { version = "1.0.87", features = ["float_roundtrip"] }',
  'tokio = { version = "1.24", features = ["rt", "time"] }',
  'unicode-normalization = "0.1.22"',
];

/** What stands before each module that only the feature `blocking` has. */
export const BLOCKING_GATE = '#[cfg(feature = "blocking")]\n';

/** Writes `Cargo.toml`. */
export function writeManifest({ name, version, description, license }: Settings): string {
  // TOML has the escapes of JSON, and these texts have no control character.
  return `[package]
name = "${name}"
version = "${version}"
description = ${JSON.stringify(description)}
${license ? `license = ${JSON.stringify(license)}\n` : ''}edition = "2021"
rust-version = "1.82"
readme = "README.md"
include = ["src", "README.md"]

[package.metadata.docs.rs]
all-features = true

[features]
blocking = []

[dependencies]
${DEPENDENCIES.join('\n')}`;
}

/** Writes `lib.rs`, or the `mod.rs` of a folder of sources. */
export function writeEntry({ description, sourceOnly }: Settings): string {
  const needs = `//
// It needs these in Cargo.toml:
//
${DEPENDENCIES.map((line) => `// ${line}`).join('\n')}

`;
  const attributes = sourceOnly
    ? '// A program uses only a part of its client, and may give this folder any name.\n#![allow(dead_code, unused_imports, clippy::module_inception)]'
    : '// Each type that holds another counts towards this.\n#![recursion_limit = "1024"]';
  return `${sourceOnly ? needs : '\n'}${docs(description, '//!').join('\n')}

${attributes}

// Formatting these would make them stale.
#[rustfmt::skip]
pub mod api;
#[rustfmt::skip]
${BLOCKING_GATE}pub mod blocking;
#[rustfmt::skip]
pub mod errors;
#[rustfmt::skip]
mod routes;
#[rustfmt::skip]
pub mod types;
// An API needs only a part of it.
#[allow(dead_code, unused_imports, unused_macros)]
mod runtime;

pub use self::api::Client;
pub use self::runtime::{
    Call, Declared, Download, Error, File, Issue, Key, Never, Part, Reply, Result, Stream,
};`;
}

/** The part of the README that says how to begin. */
export function writeGuide({ name, version, baseUrl }: Settings): string {
  const crate = name.replaceAll('-', '_');
  const client = baseUrl ? 'Client::default()' : `Client::new(${quote('https://example.com')})`;
  return `\`\`\`toml
[dependencies]
${name} = "${version}"
tokio = { version = "1", features = ["macros", "rt-multi-thread"] }
\`\`\`

\`\`\`rust
use ${crate}::{types, Client, File};

let client = ${client}
    .with_auth("token")
    .with_timeout(std::time::Duration::from_secs(10));
\`\`\`

Each \`with_\` method gives a new client that shares its connections, so it serves for one call too.
With the feature \`blocking\`, \`${crate}::blocking::Client\` has the same methods and needs no \`.await\`.

A request is checked before it is sent, unless \`with_validation(false)\` says otherwise. A call fails
with \`${crate}::Error\`, which has \`status_code()\`, \`issues()\`, \`headers()\` and \`body()\`. The status is 0
where no answer came. \`declared()\` gives a failure that the operation declares, as its enum in
\`${crate}::errors\`.`;
}
