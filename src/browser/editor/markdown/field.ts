import { find } from '../../dom/nodes.ts';
import { readSurroundings } from '../surroundings.ts';
import type { EditedText } from '../unsaved.ts';
import { setUpMarkdownPictures } from './pictures.ts';
import { PreviewPane } from './preview.ts';

/** A page's Markdown, with a switch between writing it and seeing it as readers will. */
export class MarkdownField implements EditedText {
  readonly #frame: HTMLElement;
  readonly #source: HTMLTextAreaElement;
  readonly #preview: PreviewPane;

  constructor(form: HTMLFormElement, frame: HTMLElement) {
    const surroundings = readSurroundings(frame);
    this.#frame = frame;
    this.#source = find(frame, 'textarea');
    this.#preview = new PreviewPane(form, find(frame, '[data-preview]'), surroundings.say);
    setUpMarkdownPictures(this.#source, find(frame, '[data-picture]'), surroundings);

    find(frame, '[data-tools]').hidden = false;
    find(frame, '[data-show="source"]').addEventListener('click', () => this.#write());
    find(frame, '[data-show="preview"]').addEventListener('click', () => this.#show('preview'));
    // The title and the other fields are in the preview too.
    form.addEventListener('change', () => this.reload());
    // The label, and the links of a list of errors, lead to the text area.
    document.addEventListener('click', ({ target }) => {
      const { id } = this.#source;
      if (target instanceof Element && target.closest(`[for="${id}"], [href="#${id}"]`)) this.#write();
    });
  }

  flush(): void {
    // The text is typed into the text area itself.
  }

  reload(): void {
    if (this.#source.hidden) void this.#preview.show();
  }

  #write(): void {
    this.#show('source');
    this.#source.focus();
  }

  #show(shown: 'source' | 'preview'): void {
    for (const button of this.#frame.querySelectorAll<HTMLElement>('[data-show]'))
      button.ariaPressed = String(button.dataset.show === shown);
    this.#source.hidden = shown === 'preview';
    find(this.#frame, '[data-picture]').hidden = shown === 'preview';
    if (shown === 'preview') void this.#preview.show();
    else this.#preview.hide();
  }
}
