import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rename, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { Problem } from '../../formats/problem.ts';
import type { Site } from '../../site/site.ts';
import { isPicture, type Upload, type UploadRecords } from '../../store/records/uploads.ts';
import { SerialQueues } from '../../threads/serial-queues.ts';
import type { EmbeddedMetadata } from '../jobs/embedded.ts';
import type { JobThreads } from '../jobs/threads.ts';

/** How a picture is cut into tiles, in the levels of Deep Zoom. */
export interface Pyramid {
  width: number;
  height: number;
  tileSize: number;
  overlap: number;
}

export interface TilePlace {
  level: number;
  column: number;
  row: number;
}

type Derivative = 'preview' | 'tiles';

const UNFINISHED_MS = 60 * 60 * 1000;

/**
 * What browsers are shown of uploaded pictures. Each derivative is made in a thread when it is first asked for, and is
 * kept under the hash of its master. The folder can be deleted at any time.
 */
export class Pictures {
  readonly #site: Site;
  readonly #folder: string;
  readonly #threads: JobThreads;
  // One of each kind at a time, so that visitors cannot fill the memory with masters.
  readonly #queues = new SerialQueues();

  constructor(site: Site, folder: string, threads: JobThreads) {
    this.#site = site;
    this.#folder = folder;
    this.#threads = threads;
  }

  /** The place of a JPEG that fills a screen. */
  findPreview(upload: Upload): Promise<string> {
    return this.#ensure(upload, 'preview');
  }

  async readPyramid(upload: Upload): Promise<Pyramid> {
    const folder = await this.#ensure(upload, 'tiles');
    return JSON.parse(await readFile(join(folder, 'pyramid.json'), 'utf8')) as Pyramid;
  }

  async findTile(upload: Upload, { level, column, row }: TilePlace): Promise<string> {
    return join(await this.#ensure(upload, 'tiles'), 'picture_files', String(level), `${column}_${row}.jpeg`);
  }

  /** Undefined for a file that is no picture, or that cannot be read. */
  async readEmbedded({ path }: Upload): Promise<EmbeddedMetadata | undefined> {
    if (!isPicture(path) || !this.#site.folder.stat(path)) return undefined;
    return this.#threads.run('embedded', this.#site.folder.realPath(path)).catch(() => undefined);
  }

  /** Removes the derivatives of files that were replaced or deleted, and any that a kill left unfinished. */
  async sweep(records: UploadRecords): Promise<void> {
    const names = await readdir(this.#folder).catch(() => []);
    const living = new Set(names.length > 0 ? await records.hashes() : []);
    for (const name of names) {
      const place = join(this.#folder, name);
      const [hash = ''] = name.split('.');
      const isInUse = name.startsWith('.')
        ? (await stat(place)).mtimeMs > Date.now() - UNFINISHED_MS
        : living.has(hash);
      if (!isInUse) await rm(place, { recursive: true, force: true });
    }
  }

  async #ensure(upload: Upload, kind: Derivative): Promise<string> {
    if (!isPicture(upload.path)) throw new Problem(404, 'This file is not a picture.');
    const place = join(this.#folder, `${upload.sha256}.${kind === 'preview' ? 'jpg' : kind}`);
    if (!existsSync(place)) await this.#queues.take(kind, () => this.#make(upload, kind, place));
    return place;
  }

  async #make({ path }: Upload, kind: Derivative, place: string): Promise<void> {
    if (existsSync(place)) return;
    await mkdir(this.#folder, { recursive: true });
    const unfinished = join(this.#folder, `.${randomBytes(8).toString('hex')}`);
    const master = this.#site.folder.realPath(path);
    try {
      await this.#threads.run(kind, { master, place: unfinished });
      await rename(unfinished, place);
    } catch (cause) {
      // Another instance may share the folder, and have been quicker.
      if (!existsSync(place))
        throw new Problem(404, 'This picture cannot be read, so it cannot be shown.', { cause });
    } finally {
      await rm(unfinished, { recursive: true, force: true });
    }
  }
}
