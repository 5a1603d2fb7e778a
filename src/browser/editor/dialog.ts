import { find, make } from '../dom/nodes.ts';

const TYPING_PAUSE = 200;

/** Gives the value of the button that closed it, which is empty when it was cancelled. */
export function ask(dialog: HTMLDialogElement): Promise<string> {
  dialog.returnValue = '';
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener('close', () => resolve(dialog.returnValue), { once: true }),
  );
}

export function findDialog(name: string): HTMLDialogElement {
  const dialog = find<HTMLDialogElement>(document, `#${name}-dialog`);
  find(dialog, '[data-cancel]').addEventListener('click', () => dialog.close(''));
  return dialog;
}

export const findInput = (dialog: HTMLElement, name: string): HTMLInputElement =>
  find(dialog, `[name="${name}"]`);

export interface Results<Item> {
  items: Item[];
  next: string | null;
}

/** Fills a dialog's results from a list of the server's, and again as its search box is typed in. */
export class Picker<Item> {
  readonly #dialog: HTMLElement;
  readonly #address: string;
  readonly #draw: (item: Item) => HTMLElement;
  #request = new AbortController();
  #next: string | null = null;

  constructor(dialog: HTMLElement, address: string, draw: (item: Item) => HTMLElement) {
    this.#dialog = dialog;
    this.#address = address;
    this.#draw = draw;
    const box = findInput(dialog, 'q');
    let timer = 0;
    box.addEventListener('input', () => {
      clearTimeout(timer);
      timer = setTimeout(() => void this.search(box.value), TYPING_PAUSE);
    });
    // Enter would close the dialog, with nothing chosen.
    box.addEventListener('keydown', (event) => event.key === 'Enter' && event.preventDefault());
    find(dialog, '[data-more]').addEventListener('click', () => void this.#load(this.#next ?? '', true));
  }

  search(words: string): Promise<void> {
    return this.#load(`${this.#address}&q=${encodeURIComponent(words.trim())}`, false);
  }

  async #load(address: string, isMore: boolean): Promise<void> {
    this.#request.abort();
    this.#request = new AbortController();
    const { signal } = this.#request;
    const found = await fetch(address, { signal })
      .then((reply) => (reply.ok ? (reply.json() as Promise<Results<Item>>) : undefined))
      .catch(() => undefined);
    if (signal.aborted) return;
    const results = find(this.#dialog, '[data-results]');
    const buttons = found?.items.map(this.#draw) ?? [];
    if (!isMore) results.replaceChildren();
    results.append(...buttons);
    if (isMore) buttons[0]?.focus();
    this.#next = found?.next ?? null;
    find(this.#dialog, '[data-more]').hidden = !this.#next;
    find(this.#dialog, '[data-none]').hidden = !found || results.childElementCount > 0;
    find(this.#dialog, '[data-failed]').hidden = found !== undefined;
  }
}

export function createChoice(choose: () => void, ...children: Node[]): HTMLElement {
  const button = make('button', { type: 'button', ariaPressed: 'false' });
  button.append(...children);
  button.addEventListener('click', () => {
    for (const other of button.parentElement?.children ?? []) other.ariaPressed = String(other === button);
    choose();
  });
  return button;
}
