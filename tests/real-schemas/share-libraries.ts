import { rmSync } from 'node:fs';

/**
 * class-validator stays, since its copies share one storage. Each of class-transformer has its own,
 * and the stock converter reads `@JSONSchema` only from its own copy.
 */
const PINNED = ['valibot', 'class-transformer', 'class-validator-jsonschema'];

/** Removes the copies of libraries that the packages pin, so that they find the repository's. */
export default function setup() {
  for (const name of PINNED) {
    rmSync(new URL(`node_modules/${name}`, import.meta.url), { recursive: true, force: true });
  }
}
