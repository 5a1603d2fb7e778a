import type { Piscina } from 'piscina';
import type { Section } from '../../site/content/sections.ts';
import { threadModule } from '../../threads/thread.ts';
import { findDocumentKind } from './kinds.ts';
import { readPlainText } from './plain-text.ts';
import type { ReaderTask } from './reader-thread.ts';

export const READING_SECONDS = 120;
const IDLE_MS = 5000;
const HEAP_MEGABYTES = 1024;

async function startPool(): Promise<Piscina> {
  const { url, execArgv } = threadModule('./reader-thread', import.meta.url);
  const pool = new (await import('piscina')).Piscina({
    filename: url.href,
    execArgv,
    minThreads: 0,
    maxThreads: 1,
    idleTimeout: IDLE_MS,
    atomics: 'disabled',
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MEGABYTES, maxYoungGenerationSizeMb: 16 },
  });
  // Unheard, the failure of an idle thread would end the indexer.
  return pool.on('error', (error: Error) => process.emitWarning(error));
}

/** Reads the text of documents. Those that must be parsed go to a thread that can be ended if one takes too long. */
export class DocumentReader {
  readonly #seconds: number;
  #pool: Promise<Piscina> | undefined;

  constructor(seconds: number = READING_SECONDS) {
    this.#seconds = seconds;
  }

  /** The name says what kind of document it is, since `file` may be where a link leads. */
  async read(name: string, file: string): Promise<Section[]> {
    const kind = findDocumentKind(name);
    if (kind === undefined || kind === 'unread') return [];
    if (kind === 'text') return readPlainText(file);
    const pool = await (this.#pool ??= startPool());
    const signal = AbortSignal.timeout(this.#seconds * 1000);
    try {
      return (await pool.run({ kind, file } satisfies ReaderTask, { signal })) as Section[];
    } catch (cause) {
      throw signal.aborted ? new Error(`It took more than ${this.#seconds} s.`, { cause }) : cause;
    }
  }

  async close(): Promise<void> {
    await (await this.#pool)?.destroy();
  }
}
