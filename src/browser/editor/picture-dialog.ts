import { find, make } from '../dom/nodes.ts';
import { ask, createChoice, findDialog, findInput, setUpPicker, type PickerSearch } from './dialog.ts';
import { create } from './elements.ts';
import { rememberAlt, uploadPicture, type LibraryPicture } from './picture-upload.ts';
import type { Surroundings } from './surroundings.ts';

/** How the dialog was closed, and what it held then. */
export interface PictureAnswer {
  /** `apply`, `remove`, or empty if it was cancelled. */
  button: string;
  alt: string;
  /** Undefined if no other picture was chosen. */
  address: string | undefined;
}

/** Browsers cannot show a TIFF. */
function chooseAddress({ mediaType, preview, url }: LibraryPicture): string {
  return mediaType === 'image/tiff' && preview ? preview : url;
}

/** Chooses or uploads a picture, and asks what it shows. */
export class PictureDialog {
  readonly #dialog = findDialog('picture');
  readonly #alt = findInput(this.#dialog, 'alt');
  readonly #decorative = findInput(this.#dialog, 'decorative');
  readonly #surroundings: Surroundings;
  readonly #search: PickerSearch;
  #chosen: LibraryPicture | undefined;
  #upload = new AbortController();

  constructor(surroundings: Surroundings) {
    this.#surroundings = surroundings;
    const library = `${surroundings.routesUrl}admin/files.json?kind=image&limit=12`;
    this.#search = setUpPicker<LibraryPicture>(this.#dialog, library, (picture) => this.#draw(picture));
    this.#decorative.addEventListener('change', () => (this.#alt.disabled = this.#decorative.checked));
    const input = findInput(this.#dialog, 'file');
    input.addEventListener('change', () => input.files?.[0] && void this.#send(input.files[0]));
  }

  /** With a file, that is uploaded at once. With a picture of the page's, that one is changed. */
  async open(file?: File, picture?: HTMLImageElement): Promise<PictureAnswer> {
    this.#reset(picture, file !== undefined);
    const answered = ask(this.#dialog);
    if (file) void this.#send(file);
    else void this.#search('');
    if (file || picture) this.#alt.focus();
    const button = await answered;
    this.#upload.abort();
    const chosen = this.#chosen;
    const alt = this.#decorative.checked ? '' : this.#alt.value.trim();
    if (button === 'apply' && alt && chosen && !chosen.alt) rememberAlt(chosen, alt, this.#surroundings);
    return { button, alt, address: chosen && chooseAddress(chosen) };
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
}
