import { link, open, readdir, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Problem } from '../../formats/problem.ts';
import { joinNames } from '../../site/files/names.ts';
import type { Site } from '../../site/site.ts';
import { SerialQueues } from '../../threads/serial-queues.ts';
import type { Account } from '../accounts/accounts.ts';
import { measure, readChunks } from '../writing/chunks.ts';
import { uploadName } from '../writing/names.ts';
import type { Staged, Staging } from '../writing/staging.ts';
import { DEFAULT_TARGET, nameTaken, tooLarge, typeOfName } from './targets.ts';
import type { Grant } from './tokens.ts';
import type { Upload, Uploads } from './uploads.ts';

/** What is kept with a resumable upload, once it has been checked. tus takes only text. */
export type PartFacts = Record<'name' | 'target' | 'folder' | 'owner' | 'overwrite', string>;

/** An upload that has been stored, remembered for a client that missed the last reply. */
export interface Finished {
  owner: string;
  size: number;
  upload: number;
}

export const PART_LIFETIME_MS: number = 3 * 24 * 60 * 60 * 1000;
// It starts with a dot, and so is never published.
const PARTS_FOLDER = '.variorum-parts';

/** The unfinished resumable uploads. They lie in the site's folder, which every instance shares. */
export class UploadParts {
  readonly #site: Site;
  readonly #uploads: Uploads;
  readonly #staging: Staging;
  readonly #queues = new SerialQueues();

  constructor(site: Site, uploads: Uploads, staging: Staging) {
    this.#site = site;
    this.#uploads = uploads;
    this.#staging = staging;
  }

  get folder(): string {
    const { folder, options } = this.#site;
    const usual = joinNames(options.webcontent, this.#uploads.targets.get(DEFAULT_TARGET)?.folder ?? '');
    return join(folder.root, usual, PARTS_FOLDER);
  }

  /** Refuses an upload before any byte is sent, if its name or its size is enough to tell. */
  async admit(
    sent: string,
    size: number,
    grant: Grant,
    overwrite: boolean,
    account: Account,
  ): Promise<PartFacts> {
    const { target, path } = await this.#uploads.destination(grant, account);
    const name = uploadName(sent);
    typeOfName(name, target, account.role);
    this.#uploads.refuseAsPage(joinNames(path, name), account);
    if (size > target.maxFileSize) throw tooLarge(target.maxFileSize);
    const taken = this.#site.folder.stat(joinNames(path, name));
    if (taken && taken.size !== size && !overwrite) throw nameTaken(name);
    return { name, ...grant, owner: String(account.id), overwrite: String(overwrite) };
  }

  async findFinished(id: string): Promise<Finished | undefined> {
    const text = await readFile(join(this.folder, `${id}.done`), 'utf8').catch(() => undefined);
    return text ? (JSON.parse(text) as Finished) : undefined;
  }

  /** Stores a finished upload like any other. A refusal removes its bytes, but other failures keep them for a retry. */
  finish(id: string, facts: PartFacts, account: Account): Promise<Upload> {
    return this.#queues.take(id, async () => {
      const earlier = await this.findFinished(id);
      const stored = earlier && (await this.#uploads.records.find(earlier.upload));
      if (stored) return stored;
      const into = await this.#uploads.destination(facts, account);
      const staged = await this.#stage(join(this.folder, id), into.path);
      try {
        const mayOverwrite = facts.overwrite === 'true';
        const upload = await this.#uploads.store(facts.name, staged, into, account, mayOverwrite);
        const finished: Finished = { owner: facts.owner, size: upload.size, upload: upload.id };
        await writeFile(join(this.folder, `${id}.done`), JSON.stringify(finished));
        await this.#remove(id);
        return upload;
      } catch (error) {
        if (error instanceof Problem && error.statusCode < 500) await this.#remove(id);
        throw error;
      } finally {
        await this.#staging.discard(staged.file);
      }
    });
  }

  async sweep(now: number = Date.now()): Promise<void> {
    for (const name of await readdir(this.folder).catch(() => [])) {
      const place = join(this.folder, name);
      const changed = (await stat(place).catch(() => undefined))?.mtimeMs ?? now;
      if (changed < now - PART_LIFETIME_MS) await rm(place, { force: true });
    }
  }

  /** Stages the bytes by a hard link, and copies them only where the disk has no such links. */
  async #stage(part: string, near: string): Promise<Staged> {
    const file = await this.#staging.reserve(near);
    try {
      await link(part, file);
    } catch {
      await this.#staging.discard(file);
      return this.#staging.stage(near, readChunks(part));
    }
    const handle = await open(file, 'r+');
    await handle.sync().finally(() => handle.close());
    return { file, ...(await measure(file)) };
  }

  async #remove(id: string): Promise<void> {
    for (const name of [id, `${id}.json`]) await rm(join(this.folder, name), { force: true });
  }
}
