import { find } from '../dom/nodes.ts';
import { setBlockKind, toggleList, toggleQuotation } from './blocks.ts';
import type { Editing } from './editing.ts';
import { setUpLinks } from './links.ts';
import { setUpPageLists } from './page-lists.ts';
import { receivePictures, setUpPictures } from './pictures.ts';
import type { Surroundings } from './surroundings.ts';
import { changeTable, insertTable, isPlainTable, TABLE_CHANGES } from './tables.ts';

type Commands = Record<string, () => unknown>;

const ARROW_STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

function listCommands(editor: Editing, surroundings: Surroundings): Commands {
  const askForPicture = setUpPictures(editor, surroundings);
  receivePictures(editor, askForPicture);
  const commands: Commands = {
    bold: () => (editor.hasFormat('B') ? editor.removeBold() : editor.bold()),
    italic: () => (editor.hasFormat('I') ? editor.removeItalic() : editor.italic()),
    bullets: () => toggleList(editor, 'ul'),
    numbers: () => toggleList(editor, 'ol'),
    quotation: () => toggleQuotation(editor),
    link: setUpLinks(editor, surroundings),
    picture: () => askForPicture(undefined, editor.findAtCaret('img') as HTMLImageElement | undefined),
    table: () => insertTable(editor),
    list: setUpPageLists(editor, surroundings),
    undo: () => editor.undo(),
    redo: () => editor.redo(),
  };
  for (const [name, change] of Object.entries(TABLE_CHANGES))
    commands[name] = () => changeTable(editor, change);
  return commands;
}

function showState(editor: Editing, frame: HTMLElement): void {
  const list = editor.findAtCaret('ul, ol')?.localName;
  const pressed = {
    bold: editor.hasFormat('B'),
    italic: editor.hasFormat('I'),
    bullets: list === 'ul',
    numbers: list === 'ol',
    quotation: editor.findAtCaret('blockquote') !== undefined,
  };
  for (const [name, isOn] of Object.entries(pressed))
    find(frame, `[data-command="${name}"]`).ariaPressed = String(isOn);
  find<HTMLSelectElement>(frame, 'select').value =
    editor.findAtCaret('h1, h2, h3, h4, h5, h6, pre')?.localName ?? 'p';
  const table = editor.findAtCaret('table') as HTMLTableElement | undefined;
  find(frame, '[data-table-tools]').hidden = !table || !isPlainTable(table);
}

/** A toolbar is one stop for Tab, and the arrow keys move along it. */
function useArrowKeys(toolbar: HTMLElement): void {
  const buttons = [...toolbar.querySelectorAll('button')];
  const makeStop = (stop: HTMLElement | undefined): void => {
    for (const button of buttons) button.tabIndex = button === stop ? 0 : -1;
  };
  makeStop(buttons[0]);
  toolbar.addEventListener('keydown', (event) => {
    const step = ARROW_STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    const next = buttons.at((buttons.indexOf(event.target as HTMLButtonElement) + step) % buttons.length);
    makeStop(next);
    next?.focus();
  });
}

export function setUpToolbar(editor: Editing, frame: HTMLElement, surroundings: Surroundings): void {
  const commands = listCommands(editor, surroundings);
  for (const button of frame.querySelectorAll<HTMLElement>('[data-command]')) {
    // The text keeps the focus, and a phone its keyboard.
    button.addEventListener('mousedown', (event) => event.preventDefault());
    button.addEventListener('click', () => commands[button.dataset.command ?? '']?.());
  }
  for (const toolbar of frame.querySelectorAll<HTMLElement>('[role="toolbar"]')) useArrowKeys(toolbar);

  const kinds = find<HTMLSelectElement>(frame, 'select');
  let isByKeyboard = false;
  kinds.addEventListener('keydown', () => (isByKeyboard = true));
  kinds.addEventListener('pointerdown', () => (isByKeyboard = false));
  kinds.addEventListener('change', () => {
    setBlockKind(editor, kinds.value);
    // Arrow keys pass through each choice on the way to the wanted one.
    if (isByKeyboard) kinds.focus();
  });

  for (const modifier of ['Ctrl', 'Meta'])
    editor.setKeyHandler(`${modifier}-k`, (_editor, event) => {
      event.preventDefault();
      commands.link?.();
    });
  for (const event of ['pathChange', 'input']) editor.addEventListener(event, () => showState(editor, frame));
  showState(editor, frame);
}
