import { find, make } from '../dom/nodes.ts';

/** The control for a page's text. It may show the text in another form than its text area holds. */
export interface EditedText {
  /** Brings the text area up to date. */
  flush(): void;
  /** Shows what the text area holds now. */
  reload(): void;
}

type FormValues = Record<string, string>;

interface Kept {
  values: FormValues;
  time: string;
}

const TYPED = [
  'title',
  'main',
  'frontMatter',
  'author',
  'date',
  'keywords',
  'description',
  'path',
  'language',
  'aggregation',
];
// Kept with the text, so that saving it later merges with what others have saved since.
const BASIS = ['version', 'range'];
const SUBMITTED = 'variorum:submitted';
const TYPING_PAUSE = 500;

/** A browser may have no room, or allow no storage at all. Writing goes on without it. */
function tryStorage<Result>(use: () => Result): Result | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/** Keeps what is typed in the browser until it is saved, offers it back, and warns before it is left. */
export class UnsavedText {
  readonly #form: HTMLFormElement;
  readonly #text: EditedText;
  readonly #key: string;
  readonly #opened: FormValues;
  #isLeaving = false;
  #isOnOffer = false;

  constructor(form: HTMLFormElement, text: EditedText) {
    this.#form = form;
    this.#text = text;
    // The text is the same whichever language the interface is in.
    const action = form.getAttribute('action')?.replace(/[?&]l=[^&]*/, '');
    this.#key = `variorum:unsaved:${form.dataset.user}:${action}`;
    this.#opened = this.#read();
    tryStorage(() => this.#forgetIfSaved());
    tryStorage(() => this.#offer());

    let timer = 0;
    form.addEventListener('input', () => {
      clearTimeout(timer);
      timer = setTimeout(() => this.#keep(), TYPING_PAUSE);
    });
    addEventListener('beforeunload', (event) => {
      if (!this.#isLeaving && this.#keep()) event.preventDefault();
    });
    addEventListener('pageshow', () => (this.#isLeaving = false));
  }

  /** The text stays kept until the server has said that it is saved. */
  expectSave(): void {
    this.#keep();
    this.#isLeaving = true;
    tryStorage(() => sessionStorage.setItem(SUBMITTED, this.#key));
  }

  #findControl(name: string): HTMLInputElement | null {
    return this.#form.elements.namedItem(name) as HTMLInputElement | null;
  }

  #read(): FormValues {
    return Object.fromEntries(
      [...TYPED, ...BASIS].map((name) => [name, this.#findControl(name)?.value ?? '']),
    );
  }

  #differs(values: FormValues): boolean {
    return TYPED.some((name) => (values[name] ?? '') !== this.#opened[name]);
  }

  /** Says whether anything is unsaved. */
  #keep(): boolean {
    this.#text.flush();
    const kept: Kept = { values: this.#read(), time: new Date().toISOString() };
    const isUnsaved = this.#differs(kept.values) || this.#form.hasAttribute('data-refused');
    if (isUnsaved) tryStorage(() => localStorage.setItem(this.#key, JSON.stringify(kept)));
    else if (!this.#isOnOffer) tryStorage(() => localStorage.removeItem(this.#key));
    return isUnsaved;
  }

  #forgetIfSaved(): void {
    const submitted = sessionStorage.getItem(SUBMITTED);
    sessionStorage.removeItem(SUBMITTED);
    if (submitted && new URLSearchParams(location.search).has('done')) localStorage.removeItem(submitted);
  }

  #offer(): void {
    const kept = JSON.parse(localStorage.getItem(this.#key) ?? 'null') as Kept | null;
    if (!kept || !this.#differs(kept.values) || this.#form.hasAttribute('data-refused')) return;
    const notice = find(document, '#recovery');
    const time = make('time', { dateTime: kept.time });
    time.dataset.local = '';
    find(notice, '[data-time]').replaceChildren(time);
    notice.hidden = false;
    this.#isOnOffer = true;

    const answer = (): void => {
      notice.hidden = true;
      this.#isOnOffer = false;
      this.#keep();
      this.#findControl('title')?.focus();
    };
    find(notice, '[data-discard]').addEventListener('click', answer);
    find(notice, '[data-recover]').addEventListener('click', () => {
      for (const [name, value] of Object.entries(kept.values)) {
        const control = this.#findControl(name);
        if (control) control.value = value;
      }
      this.#text.reload();
      answer();
    });
  }
}
