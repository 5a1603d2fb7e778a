import {
  appendFileSync,
  closeSync,
  createReadStream,
  createWriteStream,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { isJunk } from 'junk';
import { isWithin, joinNames, looseName, parentOf } from '../site/files/names.ts';
import { errorCode } from '../site/files/site-error.ts';
import { FileSet } from './file-set.ts';
import { haveSameBytes } from './same-bytes.ts';

export interface FileCounts {
  written: number;
  /** Of those that were written. */
  bytes: number;
  unchanged: number;
  removed: number;
}

/** The names of the files that exports have written here, one to a line. */
const MANIFEST = '.variorum-export';
/** A file is made under this name and then renamed, since the folder may be served in the meantime. */
const UNFINISHED = `${MANIFEST}.part`;
const NAMES_SHOWN = 3;
const IN_THE_WAY = ['EEXIST', 'EISDIR', 'ENOTDIR', 'ENOTEMPTY'];

const toLine = (file: string): string => `${file.replace(/[%\r\n]/g, encodeURIComponent)}\n`;
const fromLine = (line: string): string => line.replace(/%(?:25|0D|0A)/g, decodeURIComponent);

/** A branch that is checked out there, and what a system leaves in any folder that is opened, are nobody's files. */
function* listFiles(root: string, folder: string = ''): Generator<string> {
  for (const entry of readdirSync(join(root, folder), { withFileTypes: true })) {
    const path = joinNames(folder, entry.name);
    if (['.git', MANIFEST, UNFINISHED].includes(path)) continue;
    if (entry.isDirectory()) yield* listFiles(root, path);
    else yield path;
  }
}

function readManifest(root: string): FileSet {
  const path = join(root, MANIFEST);
  const listed = new FileSet();
  const text = existsSync(path) ? readFileSync(path, 'utf8') : '';
  for (const [line] of text.matchAll(/[^\r\n]+/g)) listed.add(fromLine(line));
  return listed;
}

/** The files of earlier exports. It throws if the folder holds anything else. */
function findEarlierFiles(root: string): FileSet {
  if (!existsSync(root)) return new FileSet();
  if (!statSync(root).isDirectory()) throw new Error(`${root} is a file. Give a folder to write into.`);
  const listed = readManifest(root);
  const earlier = new FileSet();
  const others: string[] = [];
  for (const file of listFiles(root)) {
    if (listed.has(file)) earlier.add(file);
    else if (!isJunk(file.slice(file.lastIndexOf('/') + 1))) others.push(file);
    if (others.length > NAMES_SHOWN) break;
  }
  if (others.length === 0) return earlier;
  const names = others.slice(0, NAMES_SHOWN).join(', ') + (others.length > NAMES_SHOWN ? ' and more' : '');
  throw new Error(`${root} holds files that no export wrote: ${names}. Give a new or empty folder.`);
}

/** The folder that is written into. It changes only what differs, and removes only what an export has written. */
export class OutFolder {
  readonly counts: FileCounts = { written: 0, bytes: 0, unchanged: 0, removed: 0 };
  readonly #root: string;
  /** The files of earlier exports that this one has not come to yet. */
  readonly #stale: FileSet;
  readonly #current = new FileSet();
  #manifest: number | undefined;
  #latestFolder: string | undefined;

  /** It writes nothing yet. */
  constructor(root: string) {
    this.#root = root;
    this.#stale = findEarlierFiles(root);
  }

  /** Whether this export has given the file its content. The first content counts. */
  has(file: string): boolean {
    return this.#current.has(file);
  }

  async write(file: string, content: Buffer | Readable): Promise<void> {
    if (this.has(file)) return;
    if (!Buffer.isBuffer(content)) return this.#writeStream(file, content);
    if (this.#stale.has(file) && content.equals(readFileSync(this.#locate(file)))) return this.#leave(file);
    if (this.#stale.has(file)) {
      writeFileSync(this.#locate(UNFINISHED), content);
      renameSync(this.#locate(UNFINISHED), this.#locate(file));
    } else this.#create(file, (path) => writeFileSync(path, content, { flag: 'wx' }));
    this.#count(file, content.length);
  }

  /** `source` is a real path. */
  async copy(file: string, source: string): Promise<void> {
    if (this.has(file)) return;
    if (this.#stale.has(file) && haveSameBytes(source, this.#locate(file))) return this.#leave(file);
    await this.#writeStream(file, createReadStream(source));
  }

  /** Undefined unless this export has come to it. */
  read(file: string): string | undefined {
    return this.has(file) ? readFileSync(this.#locate(file), 'utf8') : undefined;
  }

  duplicate(file: string, copy: string): Promise<void> {
    return this.copy(copy, this.#locate(file));
  }

  /** What could not be made this time stays as an earlier export left it. */
  keep(file: string): void {
    if (this.#stale.has(file)) this.#leave(file);
  }

  keepFolder(folder: string): void {
    for (const file of this.#stale) if (isWithin(file, folder)) this.#leave(file);
  }

  /** Whether an earlier export wrote such a file. */
  hadFileEnding(ending: string): boolean {
    for (const file of this.#stale) if (file.endsWith(ending)) return true;
    return false;
  }

  /** Removes the files that only earlier exports had. */
  finish(): void {
    for (const file of this.#stale) this.#remove(file);
    if (this.counts.removed === 0) return;
    const descriptor = openSync(this.#locate(UNFINISHED), 'w');
    for (const file of this.#current) appendFileSync(descriptor, toLine(file));
    closeSync(descriptor);
    renameSync(this.#locate(UNFINISHED), this.#locate(MANIFEST));
  }

  close(): void {
    if (this.#manifest !== undefined) closeSync(this.#manifest);
    rmSync(this.#locate(UNFINISHED), { force: true });
  }

  #locate(file: string): string {
    return join(this.#root, file);
  }

  /** For what may be too large to hold in memory. */
  async #writeStream(file: string, content: Readable): Promise<void> {
    const unfinished = this.#locate(UNFINISHED);
    this.#openManifest();
    await pipeline(content, createWriteStream(unfinished));
    if (this.#stale.has(file) && haveSameBytes(unfinished, this.#locate(file))) return this.#leave(file);
    if (!this.#stale.has(file)) this.#create(file, (path) => writeFileSync(path, '', { flag: 'wx' }));
    renameSync(unfinished, this.#locate(file));
    this.#count(file, statSync(this.#locate(file)).size);
  }

  #leave(file: string): void {
    this.#stale.delete(file);
    this.#current.add(file);
    this.counts.unchanged++;
  }

  #count(file: string, bytes: number): void {
    this.#stale.delete(file);
    this.#current.add(file);
    this.counts.written++;
    this.counts.bytes += bytes;
  }

  #openManifest(): number {
    if (this.#manifest !== undefined) return this.#manifest;
    mkdirSync(this.#root, { recursive: true });
    return (this.#manifest = openSync(this.#locate(MANIFEST), 'a'));
  }

  #create(file: string, make: (path: string) => void): void {
    // The name goes first, so that an export that is killed leaves no file that the next would refuse.
    appendFileSync(this.#openManifest(), toLine(file));
    const path = this.#locate(file);
    try {
      if (dirname(path) !== this.#latestFolder) mkdirSync(dirname(path), { recursive: true });
      this.#latestFolder = dirname(path);
      make(path);
    } catch (error) {
      if (!IN_THE_WAY.includes(errorCode(error) ?? '')) throw error;
      if (!this.#clearWay(file))
        throw new Error(`Another file or folder has the name ${file}.`, { cause: error });
      mkdirSync(dirname(path), { recursive: true });
      make(path);
    }
  }

  /** A file may have become a folder or the reverse, or its name have changed in a way that the disk ignores. */
  #clearWay(file: string): boolean {
    const [wanted, before] = [looseName(file), this.counts.removed];
    for (const old of this.#stale) {
      if (isWithin(wanted, looseName(old)) || isWithin(looseName(old), wanted)) this.#remove(old);
    }
    return this.counts.removed > before;
  }

  #remove(file: string): void {
    rmSync(this.#locate(file), { force: true });
    this.#stale.delete(file);
    this.#latestFolder = undefined;
    this.counts.removed++;
    try {
      for (let folder = parentOf(file); folder !== ''; folder = parentOf(folder))
        rmdirSync(this.#locate(folder));
    } catch {
      // The folder holds more.
    }
  }
}
