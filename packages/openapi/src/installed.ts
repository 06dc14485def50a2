/** The parts of Node's API that are used here. Bun and Deno have them too. */
interface Process {
  argv: string[];
  cwd(): string;
  getBuiltinModule(name: 'node:path'): {
    dirname(path: string): string;
    resolve(...paths: string[]): string;
  };
  getBuiltinModule(name: 'node:fs/promises'): {
    readFile(path: string, encoding: 'utf8'): Promise<string>;
  };
}

export interface InstalledPackage {
  version: string;
  read(file: string): Promise<string>;
}

/**
 * Finds a package in a `node_modules` at or above the running script, or else the working
 * directory. It imports nothing, so a bundler has nothing to resolve.
 */
export async function findInstalled(name: string): Promise<InstalledPackage | undefined> {
  const node: Process | undefined = Reflect.get(globalThis, 'process');
  if (!node?.getBuiltinModule) return undefined;
  for (const folder of searchedFolders(node)) {
    const root = node.getBuiltinModule('node:path').resolve(folder, 'node_modules', name);
    const read = async (file: string): Promise<string> =>
      node.getBuiltinModule('node:fs/promises').readFile(`${root}/${file}`, 'utf8');
    // Not `require.resolve`: Scalar's `exports` hide both this file and its script.
    const manifest = await read('package.json').catch(() => undefined);
    if (manifest) return { version: JSON.parse(manifest).version, read };
  }
  return undefined;
}

function searchedFolders(node: Process): Set<string> {
  const folders = new Set<string>();
  try {
    const { dirname, resolve } = node.getBuiltinModule('node:path');
    for (const start of [dirname(node.argv[1] ?? '.'), node.cwd()]) {
      for (let folder = resolve(start); !folders.has(folder); folder = dirname(folder)) {
        folders.add(folder);
      }
    }
  } catch {
    // An edge runtime or a sandbox may have `process`, and refuse its use.
  }
  return folders;
}
