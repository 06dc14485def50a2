import { rmSync } from 'node:fs';

const PINNED = ['valibot', 'class-transformer', 'class-validator', 'class-validator-jsonschema'];

/** Removes the copies of libraries that the packages pin, so that they find the repository's. */
export default function setup() {
  for (const name of PINNED) {
    rmSync(new URL(`node_modules/${name}`, import.meta.url), { recursive: true, force: true });
  }
}
