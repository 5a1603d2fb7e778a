import { find, make } from '../dom/nodes.ts';
import { ask, createChoice, findDialog, findInput, setUpPicker, type PickerSearch } from './dialog.ts';
import type { Editing } from './editing.ts';
import { create } from './elements.ts';
import { rememberAlt, uploadPicture, type LibraryPicture } from './picture-upload.ts';
import { toWritten, type Surroundings } from './surroundings.ts';

/** Browsers cannot show a TIFF. */
function chooseAddress({ mediaType, preview, url }: LibraryPicture): string {
  return mediaType === 'image/tiff' && preview ? preview : url;
}

/** Chooses or uploads a picture, and asks what it shows. */
export class PictureDialog {
  readonly #dialog = findDialog('picture');
  readonly #alt = findInput(this.#dialog, 'alt');
  readonly #decorative = findInput(this.#dialog, 'decorative');
  readonly #editor: Editing;
  readonly #surroundings: Surroundings;
  readonly #search: PickerSearch;
  #chosen: LibraryPicture | undefined;
  #upload = new AbortController();

  constructor(editor: Editing, surroundings: Surroundings) {
    this.#editor = editor;
    this.#surroundings = surroundings;
    const library = `${surroundings.routesUrl}admin/files.json?kind=image&limit=12`;
    this.#search = setUpPicker<LibraryPicture>(this.#dialog, library, (picture) => this.#draw(picture));
    this.#decorative.addEventListener('change', () => (this.#alt.disabled = this.#decorative.checked));
    const input = findInput(this.#dialog, 'file');
    input.addEventListener('change', () => input.files?.[0] && void this.#send(input.files[0]));
  }

  /** With a file, that is uploaded at once. With a picture of the page's, that one is changed. */
  async open(file?: File, picture?: HTMLImageElement): Promise<boolean> {
    this.#reset(picture, file !== undefined);
    const answered = ask(this.#dialog);
    if (file) void this.#send(file);
    else void this.#search('');
    if (file || picture) this.#alt.focus();
    const answer = await answered;
    this.#upload.abort();
    this.#editor.focus();
    if (answer === 'remove' && picture) this.#editor.change(() => picture.remove());
    if (answer === 'apply') this.#apply(picture);
    return answer === 'apply';
  }

  #reset(picture: HTMLImageElement | undefined, hasFile: boolean): void {
    find<HTMLFormElement>(this.#dialog, 'form').reset();
    this.#chosen = undefined;
    this.#alt.value = picture?.alt ?? '';
    this.#alt.disabled = false;
    find(this.#dialog, '[data-library]').hidden = hasFile;
    find(this.#dialog, '[value="remove"]').hidden = !picture;
    this.#show(hasFile ? undefined : picture?.src, '');
  }

  #show(address: string | undefined, status: string): void {
    const shown = find<HTMLImageElement>(this.#dialog, '[data-chosen]');
    shown.hidden = !address;
    if (address) shown.src = address;
    find<HTMLButtonElement>(this.#dialog, '[value="apply"]').disabled = !address;
    find(this.#dialog, '[data-status]').textContent = status;
  }

  #draw(picture: LibraryPicture): HTMLElement {
    const thumbnail = make('img', { src: picture.thumbnail ?? chooseAddress(picture), alt: '' });
    const label = create('small', picture.title ?? picture.name);
    return createChoice(() => this.#choose(picture), thumbnail, label);
  }

  #choose(picture: LibraryPicture): void {
    if (this.#alt.value === (this.#chosen?.alt ?? '')) this.#alt.value = picture.alt ?? '';
    this.#chosen = picture;
    this.#show(chooseAddress(picture), picture.title ?? picture.name);
    this.#alt.focus();
  }

  async #send(file: File): Promise<void> {
    this.#upload.abort();
    this.#upload = new AbortController();
    const { signal } = this.#upload;
    this.#show(undefined, this.#surroundings.say('uploading', { name: file.name }));
    const stored = await uploadPicture(file, this.#surroundings, signal);
    if (signal.aborted) return;
    if (typeof stored === 'string') this.#show(undefined, `${file.name}: ${stored}`);
    else this.#choose(stored);
  }

  #apply(existing: HTMLImageElement | undefined): void {
    const chosen = this.#chosen;
    const picture = existing ?? new Image();
    this.#editor.saveUndoState();
    picture.alt = this.#decorative.checked ? '' : this.#alt.value.trim();
    if (chosen) {
      picture.src = chooseAddress(chosen);
      picture.dataset.address = toWritten(chooseAddress(chosen), this.#surroundings);
      if (picture.alt && !chosen.alt) rememberAlt(chosen, picture.alt, this.#surroundings);
    }
    if (!existing) this.#editor.insertElement(picture);
  }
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
export function receivePictures(editor: Editing, dialog: PictureDialog): void {
  const root = editor.getRoot();

  async function addFiles(files: File[]): Promise<void> {
    for (const file of files) await dialog.open(file);
  }

  async function storeEmbedded(): Promise<void> {
    for (const picture of root.querySelectorAll<HTMLImageElement>(
      'img[data-address^="data:"]:not([class])',
    )) {
      const blob = await (await fetch(picture.src)).blob();
      const file = new File([blob], `image.${/\/(\w+)/.exec(blob.type)?.[1]}`, { type: blob.type });
      if (!(await dialog.open(file, picture))) picture.remove();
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
    if (target instanceof HTMLImageElement) void dialog.open(undefined, target);
  });
}
