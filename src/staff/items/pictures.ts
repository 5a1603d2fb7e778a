import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rename, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { Problem } from '../../formats/problem.ts';
import type { Site } from '../../site/site.ts';
import { isPicture, isTiff, type Upload, type UploadRecords } from '../../store/records/uploads.ts';
import { SerialQueues } from '../../threads/serial-queues.ts';
import type { EmbeddedMetadata } from '../jobs/embedded.ts';
import type { JobThreads } from '../jobs/threads.ts';
import { readTiffPages } from '../jobs/tiff/pages.ts';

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

/** Raise this when pictures are drawn differently, so that those drawn before are made again. */
export const PICTURE_EDITION = '2';
const UNFINISHED_MS = 60 * 60 * 1000;

/**
 * Makes the derivatives (previews and tiles) that browsers are shown of an uploaded picture, their master. Each is
 * made in a thread when it is first asked for, and is kept under its master's hash. The folder can be deleted at
 * any time.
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

  /** A TIFF may have several pages, and any other file counts as one. */
  async countPages({ path }: Upload): Promise<number> {
    if (!isTiff(path)) return 1;
    const pages = await readTiffPages(this.#site.folder.realPath(path));
    return Math.max(1, pages.length);
  }

  /** Throws unless the file has this page. Gives the number of its pages. */
  async requirePage(upload: Upload, page: number): Promise<number> {
    const pages = await this.countPages(upload);
    if (page > pages) throw new Problem(404, `This file has no page ${page}.`);
    return pages;
  }

  /** The path of a JPEG that fills a screen. Pages are counted from 1. */
  findPreview(upload: Upload, page: number): Promise<string> {
    return this.#ensure(upload, page, 'preview');
  }

  async readPyramid(upload: Upload, page: number): Promise<Pyramid> {
    const folder = await this.#ensure(upload, page, 'tiles');
    return JSON.parse(await readFile(join(folder, 'pyramid.json'), 'utf8')) as Pyramid;
  }

  async findTile(upload: Upload, page: number, { level, column, row }: TilePlace): Promise<string> {
    const folder = await this.#ensure(upload, page, 'tiles');
    return join(folder, 'picture_files', String(level), `${column}_${row}.jpeg`);
  }

  /** Undefined for a file that is no picture, or that cannot be read. */
  async readEmbedded({ path }: Upload): Promise<EmbeddedMetadata | undefined> {
    if (!isPicture(path) || !this.#site.folder.stat(path)) return undefined;
    return this.#threads.run('embedded', this.#site.folder.realPath(path)).catch(() => undefined);
  }

  /** Removes the derivatives of files that were replaced or deleted, those of another edition, and any that a kill left unfinished. */
  async sweep(records: UploadRecords): Promise<void> {
    const names = await readdir(this.#folder).catch(() => []);
    const living = new Set(names.length > 0 ? await records.hashes() : []);
    for (const name of names) {
      const place = join(this.#folder, name);
      const [hash = '', edition] = name.split('.');
      const isInUse = name.startsWith('.')
        ? (await stat(place)).mtimeMs > Date.now() - UNFINISHED_MS
        : living.has(hash) && edition === PICTURE_EDITION;
      if (!isInUse) await rm(place, { recursive: true, force: true });
    }
  }

  async #ensure(upload: Upload, page: number, kind: Derivative): Promise<string> {
    if (!isPicture(upload.path)) throw new Problem(404, 'This file is not a picture.');
    const name = [upload.sha256, PICTURE_EDITION, page, kind === 'preview' ? 'jpg' : kind].join('.');
    const place = join(this.#folder, name);
    if (existsSync(place)) return place;
    await this.requirePage(upload, page);
    await this.#queues.take(kind, () => this.#make(upload, page, kind, place));
    return place;
  }

  async #make({ path }: Upload, page: number, kind: Derivative, place: string): Promise<void> {
    if (existsSync(place)) return;
    await mkdir(this.#folder, { recursive: true });
    const unfinished = join(this.#folder, `.${randomBytes(8).toString('hex')}`);
    const master = this.#site.folder.realPath(path);
    try {
      await this.#threads.run(kind, { master, page, place: unfinished });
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
