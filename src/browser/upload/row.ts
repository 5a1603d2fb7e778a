import { make } from '../dom/nodes.ts';
import type { StoredFile } from './answer.ts';
import { sizeText, type Say } from './permit.ts';

export type State = 'waiting' | 'sending' | 'stored' | 'unreadable' | 'refused' | 'failed' | 'cancelled';
export type RowAction = 'cancel' | 'retry' | 'replace';

/** One file in the queue, and how it looks. */
export class UploadRow {
  readonly file: File;
  readonly element: HTMLLIElement = make('li');
  readonly progress: HTMLProgressElement = make('progress', { max: 1, value: 0 });
  state: State = 'waiting';
  overwrite: boolean = false;
  sending: AbortController | undefined;
  readonly #say: Say;
  readonly #name = make('span');
  readonly #note = make('span', { className: 'v-quiet' });
  readonly #button = make('button', { type: 'button', className: 'v-button' });
  #action: RowAction | undefined;

  constructor(file: File, say: Say, act: (row: UploadRow, action: RowAction) => void) {
    this.file = file;
    this.#say = say;
    this.#name.textContent = file.name;
    this.progress.setAttribute('aria-label', file.name);
    this.#button.addEventListener('click', () => this.#action && act(this, this.#action));
    this.element.append(this.#name, this.progress, this.#note, this.#button);
  }

  get isActive(): boolean {
    return this.state === 'waiting' || this.state === 'sending';
  }

  show(state: State, action?: RowAction, detail: string = sizeText(this.file.size)): void {
    this.state = state;
    this.#action = action;
    this.element.dataset.state = state;
    this.progress.value = state === 'stored' || state === 'unreadable' ? 1 : 0;
    this.#note.textContent = `${this.#say(state)} · ${detail}`;
    this.#button.hidden = !action;
    this.#button.textContent = action ? this.#say(action) : '';
    this.#button.setAttribute('aria-label', `${this.#button.textContent}: ${this.file.name}`);
  }

  showStored({ name, type, url, isReadable }: StoredFile): void {
    if (isReadable === false) this.show('unreadable');
    else this.show('stored');
    this.#name.replaceChildren(make('a', { href: url, textContent: name }));
    if (type) this.#name.append(make('span', { className: 'v-tag', textContent: type }));
  }
}
