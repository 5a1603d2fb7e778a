import { detailOf, type Phrase } from '../../formats/wording.ts';
import { keepAcrossThreads } from '../../threads/errors.ts';

/** Something wrong with one of the site's files. Its message names no path, so a visitor may see it. */
export class SiteError extends Error {
  /** Relative to the site's folder. */
  readonly file: string;
  /** The message, for a screen. */
  readonly wording: Phrase;
  readonly line: number | undefined;

  constructor(file: string, wording: Phrase, options: { line?: number; cause?: unknown } = {}) {
    super(detailOf(wording), { cause: options.cause });
    this.name = 'SiteError';
    this.file = file;
    this.wording = wording;
    this.line = options.line;
  }

  /** For the log. */
  get report(): string {
    return `${this.file}${this.line ? `:${this.line}` : ''}: ${this.message}`;
  }
}

keepAcrossThreads('SiteError', SiteError);

/** Undefined when a file of the site is at fault. That is reported where the file is served or checked, not here. */
export function ifReadable<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof SiteError) return undefined;
    throw error;
  }
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function isMissing(error: unknown): boolean {
  const code = errorCode(error instanceof SiteError ? error.cause : error);
  return code === 'ENOENT' || code === 'ENOTDIR';
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at !== -1 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}
