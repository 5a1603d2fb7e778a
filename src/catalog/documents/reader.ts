import { open } from 'node:fs/promises';
import type { Section } from '../../site/content/sections.ts';
import { decodeText } from '../../site/files/decode.ts';
import { ThreadPool } from '../../threads/pool.ts';
import { threadModule } from '../../threads/thread.ts';
import { findDocumentKind } from './kinds.ts';
import { MOST_CHARACTERS, toOneSection } from './limits.ts';
import type * as jobs from './reader-thread.ts';

const READING_SECONDS = 120;

/** Four bytes hold any character, and any line end. The rest is for a byte order mark. */
const MOST_BYTES = 4 * MOST_CHARACTERS + 4;

export async function readPlainText(path: string): Promise<Section[]> {
  const file = await open(path);
  try {
    const { size } = await file.stat();
    const { buffer, bytesRead } = await file.read(Buffer.alloc(Math.min(size, MOST_BYTES)));
    return toOneSection(decodeText(buffer.subarray(0, bytesRead)));
  } finally {
    await file.close();
  }
}

/** Reads the text of documents. Those that must be parsed go to a thread that can be ended if one takes too long. */
export class DocumentReader {
  readonly #pool: ThreadPool<typeof jobs>;

  constructor(seconds: number = READING_SECONDS) {
    this.#pool = new ThreadPool({
      module: threadModule('./reader-thread', import.meta.url),
      threads: 1,
      waiting: 16,
      seconds,
      idleSeconds: 5,
      priority: 'lower',
      heap: { maxOldGenerationSizeMb: 1024, maxYoungGenerationSizeMb: 16 },
    });
  }

  /** The kind of document is told from `name`, since `file` may be the target of a symbolic link and named otherwise. */
  async read(name: string, file: string, signal?: AbortSignal): Promise<Section[]> {
    const kind = findDocumentKind(name);
    if (kind === undefined || kind === 'unread') return [];
    return kind === 'text' ? readPlainText(file) : this.#pool.run(kind, file, { signal });
  }

  close(): Promise<void> {
    return this.#pool.close();
  }
}
