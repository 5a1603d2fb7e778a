import { find } from '../dom/nodes.ts';
import { ask, createChoice, findDialog, findInput, setUpPicker } from './dialog.ts';
import type { Editing } from './editing.ts';
import { create } from './elements.ts';
import { toShown, toWritten, type Surroundings } from './surroundings.ts';
import { readAddress } from './tags.ts';

interface ListedPage {
  shortTitle: string;
  url: string;
}

/** Gives the command that makes a link, or changes the one at the caret. */
export function setUpLinks(editor: Editing, surroundings: Surroundings): () => Promise<void> {
  const dialog = findDialog('link');
  const address = findInput(dialog, 'address');
  const text = findInput(dialog, 'text');
  let suggested = '';
  const search = setUpPicker<ListedPage>(
    dialog,
    `${surroundings.routesUrl}admin/pages.json?limit=8`,
    (page) => {
      const choose = (): void => {
        address.value = page.url;
        if (text.value === suggested) text.value = page.shortTitle;
        suggested = page.shortTitle;
      };
      const path = decodeURI(page.url.slice(surroundings.baseUrl.length));
      return createChoice(choose, create('strong', page.shortTitle), create('small', `/${path}`));
    },
  );

  function insert(written: string, words: string): void {
    const link = create('a', words);
    link.dataset.address = written;
    editor.saveUndoState();
    editor.insertElement(link);
  }

  return async () => {
    const link = editor.findAtCaret('a');
    const needsText = !link && editor.getSelection().collapsed;
    const shown = toShown((link && readAddress(link)) ?? '', surroundings);
    find<HTMLFormElement>(dialog, 'form').reset();
    suggested = '';
    address.value = shown;
    find(dialog, '[data-text]').hidden = !needsText;
    find(dialog, '[value="remove"]').hidden = !link;
    void search('');

    const answer = await ask(dialog);
    editor.focus();
    if (answer === 'remove' && link) return editor.change(() => link.replaceWith(...link.childNodes));
    const typed = address.value.trim();
    if (answer !== 'apply' || typed === shown) return;
    const written = toWritten(typed, surroundings);
    if (link) editor.change(() => void (link.dataset.address = written));
    else if (needsText) insert(written, text.value.trim() || typed);
    else editor.changeFormat({ tag: 'A', attributes: { 'data-address': written } }, { tag: 'A' });
  };
}
