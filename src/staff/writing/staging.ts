import { createHash, randomBytes } from 'node:crypto';
import { existsSync, readlinkSync } from 'node:fs';
import { mkdir, open, readdir, rm, stat, utimes } from 'node:fs/promises';
import { hostname } from 'node:os';
import { basename, join } from 'node:path';
import type { SiteFolder } from '../../site/files/folder.ts';
import { isWithin } from '../../site/files/names.ts';
import { errorCode } from '../../site/files/site-error.ts';
import type { Content } from '../../store/records/revisions.ts';
import { folderAway, findPlace } from './places.ts';

/** A whole file that is on the disk, but not yet in its place. */
export interface Staged {
  file: string;
  size: number;
  sha256: string;
}

export const STAGING_FOLDER = '.variorum-staging';
/** Files with such a name may be the only copy of a page, so the sweep leaves them. */
export const JOURNAL_PREFIX = 'journal-';
const ABANDONED_MS = 2 * 60 * 1000;
// Much unwritten data would make the database's next commit wait for all of it.
const SYNC_BYTES = 16 * 1024 * 1024;

/** Containers can share a host name, and still not see each other's processes. */
function machineName(): string {
  const processes = existsSync('/proc/self/ns/pid') ? readlinkSync('/proc/self/ns/pid') : '';
  return createHash('sha1')
    .update(hostname() + processes)
    .digest('hex')
    .slice(0, 8);
}

const MACHINE = machineName();
const RUN = randomBytes(4).toString('hex');

/** Whether a staged file's name shows that its process has ended. That cannot be told of another machine's file. */
function isOrphan(name: string): boolean {
  const [machine, pid, run] = name.split('-');
  if (machine !== MACHINE) return false;
  if (Number(pid) === process.pid) return run !== RUN;
  try {
    return !process.kill(Number(pid), 0);
  } catch (error) {
    return errorCode(error) === 'ESRCH';
  }
}

/** Hidden folders within the site, where a new file is written (staged) until a rename puts it in place. */
export class Staging {
  readonly #folder: SiteFolder;
  readonly #areas: string[];
  readonly #isAway: () => Promise<boolean>;
  readonly #inUse = new Set<string>();

  /** `areas` are the folders that may have one. Each could be a disk of its own, or the only writable one. */
  constructor(folder: SiteFolder, areas: readonly string[], isAway: () => Promise<boolean>) {
    this.#isAway = isAway;
    this.#folder = folder;
    this.#areas = [...new Set(['', ...areas])].sort((a, b) => b.length - a.length);
  }

  /** Throws while the site's share is unmounted. A file written to its mount point would be hidden once it is back. */
  async requireFolder(): Promise<void> {
    if (await this.#isAway()) throw folderAway();
  }

  /** A name that is not yet taken, near a site path. The caller must `discard` it. */
  async reserve(near: string): Promise<string> {
    await this.requireFolder();
    return this.reserveInCommit(near);
  }

  /** The same within a transaction, where `requireFolder` would wait for the database that the caller holds. */
  async reserveInCommit(near: string): Promise<string> {
    const name = [MACHINE, process.pid, RUN, randomBytes(8).toString('hex')].join('-');
    const file = join(await this.findFolder(near), name);
    this.#inUse.add(file);
    return file;
  }

  /** The staging folder that serves a site path. It is made if it is missing. */
  async findFolder(near: string): Promise<string> {
    const area = this.#areas.find((path) => isWithin(near, path) && this.#folder.stat(path)?.isDirectory());
    const staging = join(await findPlace(this.#folder, area ?? ''), STAGING_FOLDER);
    await mkdir(staging, { recursive: true });
    return staging;
  }

  /** All the files in the staging folders, whoever put them there. */
  async list(): Promise<string[]> {
    const files: string[] = [];
    for (const area of this.#areas) {
      const staging = join(this.#folder.root, area, STAGING_FOLDER);
      for (const name of await readdir(staging).catch(() => [])) files.push(join(staging, name));
    }
    return files;
  }

  /** Nothing is left behind when it throws. */
  async stage(near: string, content: Content): Promise<Staged> {
    return this.fill(await this.reserve(near), content);
  }

  async fill(file: string, content: Content): Promise<Staged> {
    try {
      return { file, ...(await writeAndHash(file, content)) };
    } catch (error) {
      await this.discard(file);
      throw error;
    }
  }

  async discard(file: string): Promise<void> {
    this.#inUse.delete(file);
    // What cannot be removed now is swept later.
    await rm(file, { force: true }).catch(() => undefined);
  }

  /** Touches this process's staged files, and removes those that no living process has. Call it every half minute. */
  async sweep(): Promise<void> {
    const now = new Date();
    await Promise.allSettled([...this.#inUse].map((file) => utimes(file, now, now)));
    for (const file of await this.list()) {
      const name = basename(file);
      if (name.startsWith(JOURNAL_PREFIX)) continue;
      const changed = (await stat(file).catch(() => undefined))?.ctimeMs ?? Infinity;
      if (isOrphan(name) || changed < now.getTime() - ABANDONED_MS) await this.discard(file);
    }
  }
}

async function writeAndHash(file: string, content: Content): Promise<Omit<Staged, 'file'>> {
  const handle = await open(file, 'wx');
  try {
    const hash = createHash('sha256');
    let [size, synced] = [0, 0];
    for await (const bytes of content) {
      hash.update(bytes);
      size += bytes.length;
      // A disk that is filling up takes only a part.
      for (let done = 0; done < bytes.length;) done += (await handle.write(bytes, done)).bytesWritten;
      if (size - synced < SYNC_BYTES) continue;
      await handle.datasync();
      synced = size;
    }
    await handle.sync();
    return { size, sha256: hash.digest('hex') };
  } finally {
    await handle.close();
  }
}
