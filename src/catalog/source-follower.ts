import type { SourceChoice } from '../site/sources/choice.ts';

export interface SourceFollowerParts {
  choice: SourceChoice;
  /** Whether a rebuild seems to be under way that may yet bring pages back. */
  lacksPages: () => boolean;
  onChange: (message: string) => void;
}

/** A generator may empty the folder, copy its Markdown files, and only then write its pages. */
const BEFORE_MARKDOWN_MS = 6000;
/** A stray file may be gone again at once. Its page is served in the meantime. */
const BEFORE_HTML_MS = 2000;

/** Under `markdown: auto`, makes Markdown files pages or assets when the folder has come to call for that. */
export class SourceFollower {
  readonly #parts: SourceFollowerParts;
  #hasHadHtml: boolean;
  #timer: NodeJS.Timeout | undefined;

  constructor(parts: SourceFollowerParts) {
    this.#parts = parts;
    this.#hasHadHtml = parts.choice.htmlPage !== undefined;
  }

  /** Each change starts the wait again, so nothing is decided while files are being written. */
  notice(paths: readonly string[]): void {
    const { choice } = this.#parts;
    choice.notice(paths);
    this.#hasHadHtml ||= choice.htmlPage !== undefined;
    this.stop();
    if (choice.wantsMarkdown === choice.hasMarkdown) return;
    // No rebuild can be under way in a folder that never had HTML.
    if (this.#hasHadHtml) this.#wait();
    else this.#change();
  }

  stop(): void {
    clearTimeout(this.#timer);
  }

  #wait(): void {
    const { choice, lacksPages } = this.#parts;
    const decide = (): void => (choice.wantsMarkdown && lacksPages() ? this.#wait() : this.#change());
    this.#timer = setTimeout(decide, choice.wantsMarkdown ? BEFORE_MARKDOWN_MS : BEFORE_HTML_MS).unref();
  }

  #change(): void {
    const { choice, onChange } = this.#parts;
    choice.apply();
    onChange(
      choice.hasMarkdown
        ? 'Markdown files are now pages, because the folder has no HTML page.'
        : `Markdown files are no longer pages, and are served as they are, because ${choice.htmlPage} is an HTML page. ` +
            'Set "markdown" to "always" to keep them.',
    );
  }
}
