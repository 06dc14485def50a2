import { type FSWatcher, statSync, type WatchEventType, watch } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { Outcome } from './dev-worker.js';
import { isFolder } from './next/routers.js';

const SOURCE = /\.(?:[cm]?[jt]sx?|json)$/;
/** An editor's save, or a checkout, is several events. */
const SETTLE_MILLISECONDS = 50;

/** Tells when a source of the API has changed. */
export class SourceWatcher {
  private files = new Set<string>();
  private routeFolders = new Set<string>();
  /** Editors replace a file when they save it, so it is the folders that are watched. */
  private readonly folders = new Map<string, FSWatcher>();
  private isBroken = false;
  private isDirty = false;
  private wake = (): void => {};

  /** Takes the sources from a run that began at some time. */
  follow({ files, folders, status }: Outcome, began: number): void {
    this.isBroken = status !== 'done';
    // A run that fails does not reach every file.
    this.files = new Set(this.isBroken ? [...this.files, ...files] : files);
    this.routeFolders = new Set(this.isBroken ? [...this.routeFolders, ...folders] : folders);
    const before = [...this.folders.values()];
    this.folders.clear();
    for (const file of this.files) this.watchFolder(dirname(file));
    for (const folder of this.routeFolders) this.watchFolder(folder);
    for (const watcher of before) watcher.close();
    // A file may have changed after it was read, and before it was watched.
    const now = Date.now();
    this.isDirty ||= [...files, ...folders].some((file) => {
      const changed = statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
      return began < changed && changed <= now;
    });
  }

  /** Resolves once there has been a change since it last resolved. */
  async changed(): Promise<void> {
    if (!this.isDirty) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    await setTimeout(SETTLE_MILLISECONDS);
    this.isDirty = false;
  }

  private watchFolder(folder: string): void {
    if (this.folders.has(folder)) return;
    try {
      const watcher = watch(folder, (event, name) => this.notice(folder, name ?? '', event));
      this.folders.set(
        folder,
        watcher.on('error', () => watcher.close()),
      );
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    }
  }

  private notice(folder: string, name: string, event: WatchEventType): void {
    const path = join(folder, name);
    // While the API is broken, a new file or folder may be what it lacks.
    const mayMend = this.isBroken && (SOURCE.test(name) || isFolder(path));
    if (mayMend && isFolder(path)) this.files.add(join(path, 'index.ts'));
    const mayBeRoute = SOURCE.test(name) || isFolder(path) || this.routeFolders.has(path);
    const changesRoutes = event === 'rename' && this.routeFolders.has(folder) && mayBeRoute;
    if (!mayMend && !changesRoutes && !this.files.has(path)) return;
    this.isDirty = true;
    this.wake();
  }
}
