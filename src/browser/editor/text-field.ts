import { find } from '../dom/nodes.ts';
import { readSurroundings } from './surroundings.ts';
import { setUpToolbar } from './toolbar.ts';
import type { EditedText } from './unsaved.ts';
import { VisualText } from './visual-text.ts';

/** The page's text, shown either as it will read or as its source. The text area is what the form sends. */
export class TextField implements EditedText {
  readonly #frame: HTMLElement;
  readonly #source: HTMLTextAreaElement;
  readonly #switch: HTMLElement;
  readonly #visual: VisualText;

  constructor(frame: HTMLElement) {
    this.#frame = frame;
    this.#source = find(frame, 'textarea');
    this.#switch = find(frame, '[data-switch]');
    this.#visual = new VisualText(find(frame, '[role="textbox"]'));
    this.reload();
    this.#showSource(false);
    setUpToolbar(this.#visual, frame, readSurroundings(frame));

    this.#visual.addEventListener('input', () => frame.dispatchEvent(new Event('input', { bubbles: true })));
    this.#switch.hidden = false;
    this.#switch.addEventListener('click', () => this.#toggle());
    // The label, and the links of a list of errors, lead to the text area.
    document.addEventListener('click', ({ target }) => {
      const { id } = this.#source;
      if (target instanceof Element && target.closest(`[for="${id}"], [href="#${id}"]`))
        setTimeout(() => this.#focus());
    });
  }

  flush(): void {
    if (this.#source.hidden) this.#source.value = this.#visual.write();
  }

  reload(): void {
    this.#visual.load(this.#source.value, readSurroundings(this.#frame));
  }

  #toggle(): void {
    const wantsSource = Boolean(this.#source.hidden);
    if (wantsSource) this.flush();
    // Only to look at the source does not cost the steps that can be undone.
    else if (this.#source.value !== this.#visual.write()) this.reload();
    this.#showSource(wantsSource);
    this.#focus();
  }

  #showSource(isShown: boolean): void {
    this.#source.hidden = !isShown;
    this.#switch.ariaPressed = String(isShown);
    find(this.#frame, '[data-source-hint]').hidden = !isShown;
    find(this.#frame, '[data-visual]').hidden = isShown;
  }

  #focus(): void {
    if (this.#source.hidden) this.#visual.focus();
    else this.#source.focus();
  }
}
