import { createWriteStream } from 'node:fs';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { FileStore } from '@tus/file-store';
import { PART_LIFETIME_MS } from './parts.ts';

/** Where tus keeps the bytes of unfinished uploads. */
export class PartStore extends FileStore {
  constructor(directory: string) {
    super({ directory, expirationPeriodInMilliseconds: PART_LIFETIME_MS });
    // A size must be known from the start, to be held against the target's limit.
    this.extensions = this.extensions.filter((name) => name !== 'creation-defer-length');
  }

  /** Gives the new offset. The library's own method replaces every error, so a full disk could not be told. */
  override async write(bytes: Readable, id: string, offset: number): Promise<number> {
    const file = createWriteStream(join(this.directory, id), { flags: 'r+', start: offset });
    await pipeline(bytes, file);
    return offset + file.bytesWritten;
  }
}
