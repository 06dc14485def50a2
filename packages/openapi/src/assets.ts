import { findInstalled } from './installed.js';
import type { UI } from './uis.js';

/** A file's URL, or a function that gives its content for the handler to serve. */
export type Asset = string | (() => string | Uint8Array | Promise<string | Uint8Array>);

export interface Assets {
  script: Asset;
  stylesheet?: Asset;
  /** Of an installed package, whose files a browser may keep for as long as this holds. */
  version?: string;
}

const CDN = 'https://cdn.jsdelivr.net/npm';
const EMPTY_IMAGE = '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>';

/** The files of the UI's package where it is installed, and else those of the CDN. */
export async function findAssets(ui: UI): Promise<Assets> {
  const installed = await findInstalled(ui.name);
  if (installed && installed.version.localeCompare(ui.oldest, 'en', { numeric: true }) >= 0) {
    return { ...assetsOf(ui, (file) => () => installed.read(file)), version: installed.version };
  }
  if (installed) {
    console.warn(
      `Samewise: the docs page uses a CDN, since the installed ${ui.name} is ${installed.version}. Install ${ui.oldest} or later.`,
    );
  }
  return assetsOf(ui, (file) => `${CDN}/${ui.name}@${ui.version}/${file}`);
}

function assetsOf({ files }: UI, locate: (file: string) => Asset): Assets {
  return { script: locate(files.script), stylesheet: files.stylesheet && locate(files.stylesheet) };
}

/** Gives the script with an empty image in place of each that it would load from its maker. */
export function withoutRemoteImages(script: string | Uint8Array, ui: UI): string | Uint8Array {
  if (!ui.remoteImages) return script;
  const text = typeof script === 'string' ? script : new TextDecoder().decode(script);
  // The script appends an icon's name to some of these URLs, which the `#` makes harmless.
  return text.replace(ui.remoteImages, `data:image/svg+xml;base64,${btoa(EMPTY_IMAGE)}#`);
}
