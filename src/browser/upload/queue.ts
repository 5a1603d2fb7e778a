import type { UploadAnswer, StoredFile } from './answer.ts';
import { sendFile } from './request.ts';
import { UploadRow, type RowAction } from './row.ts';
import { objectionTo, type Say, type UploadPermit } from './permit.ts';

export interface UploadQueueParts {
  list: HTMLElement;
  say: Say;
  renewPermit: () => Promise<UploadPermit | undefined>;
  mayOverwrite: () => boolean;
  onChange: () => void;
  /** Every file that was to be sent has had its answer. */
  onEnd: () => void;
}

const AT_ONCE = 3;

/** Sends files a few at a time. */
export class UploadQueue {
  rows: UploadRow[] = [];
  readonly stored: StoredFile[] = [];
  /** Every file that has been chosen, whether or not its row is still there. */
  total: number = 0;
  readonly #parts: UploadQueueParts;
  #permit: UploadPermit;
  #isRunning = false;

  constructor(permit: UploadPermit, parts: UploadQueueParts) {
    this.#permit = permit;
    this.#parts = parts;
  }

  add(files: Iterable<File>): void {
    const { list, say } = this.#parts;
    for (const file of files) {
      const row = new UploadRow(file, say, (acted, action) => this.#act(acted, action));
      this.#admit(row);
      this.rows.push(row);
      this.total++;
      list.append(row.element);
    }
    if (this.#permit.autoStart) this.start();
    else this.#advance();
  }

  start(): void {
    this.#isRunning ||= this.rows.some((row) => row.isActive);
    this.#advance();
  }

  clear(isFinished: (row: UploadRow) => boolean = (row) => !row.isActive): void {
    for (const row of this.rows.filter(isFinished)) row.element.remove();
    this.rows = this.rows.filter((row) => !isFinished(row));
    this.#parts.onChange();
  }

  #admit(row: UploadRow): void {
    const { say } = this.#parts;
    const { queueLimit: limit } = this.#permit;
    const objection = objectionTo(row.file, this.#permit, say);
    if (objection) row.show('refused', undefined, objection);
    else if (this.rows.filter((other) => other.isActive).length >= limit)
      row.show('refused', 'retry', say('queue', { limit }));
    else row.show('waiting', 'cancel');
  }

  #act(row: UploadRow, action: RowAction): void {
    if (action === 'cancel') {
      row.sending?.abort();
      row.show('cancelled', 'retry');
      return this.#advance();
    }
    row.overwrite ||= action === 'replace';
    this.#admit(row);
    this.start();
  }

  #advance(): void {
    const inState = (state: string): UploadRow[] => this.rows.filter((row) => row.state === state);
    const room = this.#isRunning ? AT_ONCE - inState('sending').length : 0;
    for (const row of inState('waiting').slice(0, room)) void this.#send(row);
    this.#parts.onChange();
    if (!this.#isRunning || this.rows.some((row) => row.isActive)) return;
    this.#isRunning = false;
    this.#parts.onEnd();
  }

  async #send(row: UploadRow): Promise<void> {
    const { signal } = (row.sending = new AbortController());
    const overwrite = row.overwrite || this.#parts.mayOverwrite();
    const send = (): Promise<UploadAnswer> =>
      sendFile(row.file, this.#permit, {
        overwrite,
        signal,
        onProgress: (share) => (row.progress.value = share),
      });
    row.show('sending', 'cancel');
    let answer = await send();
    // The token has expired, or the person has signed in again in another tab.
    const renewed = answer.status === 401 && (await this.#parts.renewPermit());
    if (renewed) {
      this.#permit = renewed;
      answer = await send();
    }
    if (signal.aborted) return;
    this.#settle(row, answer);
    this.#advance();
  }

  #settle(row: UploadRow, { status, file, detail }: UploadAnswer): void {
    const { say } = this.#parts;
    if (file) {
      this.stored.push(file);
      row.showStored(file);
      if (this.#permit.clearFinished && row.state === 'stored') this.clear((other) => other === row);
    } else if (status === 0 || status === 401)
      row.show('failed', 'retry', say(status ? 'signIn' : 'network'));
    else if (status >= 500) row.show('failed', 'retry', detail);
    else row.show('refused', status === 409 ? 'replace' : undefined, detail);
  }
}
