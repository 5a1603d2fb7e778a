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

interface Results<Item> {
  items: Item[];
  next: string | null;
}

/** Shows the items that have these words. */
export type PickerSearch = (words: string) => Promise<void>;

/** Fills a dialog's results from a list of the server's, and again as its search box is typed in. */
export function setUpPicker<Item>(
  dialog: HTMLElement,
  list: string,
  draw: (item: Item) => HTMLElement,
): PickerSearch {
  let request = new AbortController();
  let next: string | null = null;

  async function load(address: string, isMore: boolean): Promise<void> {
    request.abort();
    request = new AbortController();
    const { signal } = request;
    const found = await fetch(address, { signal })
      .then((reply) => (reply.ok ? (reply.json() as Promise<Results<Item>>) : undefined))
      .catch(() => undefined);
    if (signal.aborted) return;
    const results = find(dialog, '[data-results]');
    const buttons = found?.items.map(draw) ?? [];
    if (!isMore) results.replaceChildren();
    results.append(...buttons);
    if (isMore) buttons[0]?.focus();
    next = found?.next ?? null;
    find(dialog, '[data-more]').hidden = !next;
    find(dialog, '[data-none]').hidden = !found || results.childElementCount > 0;
    find(dialog, '[data-failed]').hidden = found !== undefined;
  }

  const search: PickerSearch = (words) => load(`${list}&q=${encodeURIComponent(words.trim())}`, false);
  const box = findInput(dialog, 'q');
  let timer = 0;
  box.addEventListener('input', () => {
    clearTimeout(timer);
    timer = setTimeout(() => void search(box.value), TYPING_PAUSE);
  });
  // Enter would close the dialog, with nothing chosen.
  box.addEventListener('keydown', (event) => event.key === 'Enter' && event.preventDefault());
  find(dialog, '[data-more]').addEventListener('click', () => void load(next ?? '', true));
  return search;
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
