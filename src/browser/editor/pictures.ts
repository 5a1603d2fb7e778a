import type { Editing } from './editing.ts';
import { PictureDialog } from './picture-dialog.ts';
import { toWritten, type Surroundings } from './surroundings.ts';

/** Opens the dialog, and says whether a picture was then put in or changed. */
type AskForPicture = (file?: File, existing?: HTMLImageElement) => Promise<boolean>;

export function setUpPictures(editor: Editing, surroundings: Surroundings): AskForPicture {
  const dialog = new PictureDialog(surroundings);
  return async (file, existing) => {
    const { button, alt, address } = await dialog.open(file, existing);
    editor.focus();
    if (button === 'remove' && existing) editor.change(() => existing.remove());
    if (button !== 'apply') return false;
    const picture = existing ?? new Image();
    editor.saveUndoState();
    picture.alt = alt;
    if (address) {
      picture.src = address;
      picture.dataset.address = toWritten(address, surroundings);
    }
    if (!existing) editor.insertElement(picture);
    return true;
  };
}

function placeCaret(editor: Editing, { clientX, clientY }: DragEvent): void {
  const position = document.caretPositionFromPoint?.(clientX, clientY);
  if (!position || !editor.getRoot().contains(position.offsetNode)) return;
  const range = new Range();
  range.setStart(position.offsetNode, position.offset);
  editor.focus();
  editor.setSelection(range);
}

/** Pictures that are dropped or pasted go to the media library, one at a time, each with its question. */
export function receivePictures(editor: Editing, askForPicture: AskForPicture): void {
  const root = editor.getRoot();

  async function addFiles(files: File[]): Promise<void> {
    for (const file of files) await askForPicture(file);
  }

  async function storeEmbedded(): Promise<void> {
    for (const picture of root.querySelectorAll<HTMLImageElement>(
      'img[data-address^="data:"]:not([class])',
    )) {
      const blob = await (await fetch(picture.src)).blob();
      const file = new File([blob], `image.${/\/(\w+)/.exec(blob.type)?.[1]}`, { type: blob.type });
      if (!(await askForPicture(file, picture))) picture.remove();
    }
  }

  editor.addEventListener('pasteImage', (event) => {
    const { clipboardData } = (event as CustomEvent<{ clipboardData: DataTransfer }>).detail;
    void addFiles([...clipboardData.files]);
  });
  editor.addEventListener('willPaste', () => void setTimeout(() => void storeEmbedded()));

  let isMoving = false;
  root.addEventListener('dragstart', () => (isMoving = true));
  root.addEventListener('dragend', () => (isMoving = false));
  root.addEventListener(
    'dragover',
    (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault(),
  );
  const onDrop = (event: DragEvent): void => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (isMoving || files.length === 0) return;
    event.preventDefault();
    event.stopPropagation();
    placeCaret(editor, event);
    void addFiles(files);
  };
  root.parentElement?.addEventListener('drop', onDrop, true);

  root.addEventListener('click', ({ target }) => {
    if (!(target instanceof HTMLImageElement)) return;
    const range = new Range();
    range.selectNode(target);
    editor.setSelection(range);
  });
  root.addEventListener('dblclick', ({ target }) => {
    if (target instanceof HTMLImageElement) void askForPicture(undefined, target);
  });
}
