import { find } from '../dom/nodes.ts';
import { insertBlocks } from './blocks.ts';
import { ask, findDialog } from './dialog.ts';
import type { Editing } from './editing.ts';
import { createBare, createSealed } from './elements.ts';
import { describe, type Surroundings } from './surroundings.ts';

/** Gives the command that inserts a `LIST` directive. Each field of its dialog is one of its attributes. */
export function setUpPageLists(editor: Editing, surroundings: Surroundings): () => Promise<void> {
  const dialog = findDialog('list');
  return async () => {
    const answer = await ask(dialog);
    editor.focus();
    if (answer !== 'apply') return;
    const attributes = [...new FormData(find<HTMLFormElement>(dialog, 'form'))].flatMap(([name, given]) => {
      const value = (given as string).trim().replace(/^\/+|\/+$/g, '');
      return value ? `${name}="${value}"` : [];
    });
    const directive = `<%${['LIST', ...attributes].join(' ')}%>`;
    const label = createSealed(describe(directive, surroundings));
    label.dataset.sealed = directive;
    insertBlocks(editor, [createBare(label)]);
  };
}
