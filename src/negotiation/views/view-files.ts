import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fallbacksOf } from '../../formats/match-language.ts';

const LOCALISED = /^(.+?)_([a-z]{2,3}(?:_[A-Z]{2})?)((?:\.[^./]+)+)$/;

/** The files of the views folders by their names within them. An earlier folder hides a later one's file. */
export class ViewFiles {
  readonly #folders: readonly string[];
  #paths = new Map<string, string>();
  #languages = new Map<string, string[]>();
  #signature = '';
  /** When a file last changed, in milliseconds. */
  modified: number = 0;

  constructor(folders: readonly string[]) {
    const missing = folders.find((folder) => !statSync(folder, { throwIfNoEntry: false })?.isDirectory());
    if (missing) throw new Error(`The views folder ${missing} does not exist.`);
    this.#folders = folders;
    this.refresh();
  }

  /** Looks at the folders again, and says whether anything changed. They are small enough to poll. */
  refresh(): boolean {
    const found = this.#folders.flatMap(listFiles);
    const signature = found.map((file) => `${file.path} ${file.stamp}`).join('\n');
    if (signature === this.#signature) return false;
    this.modified = this.#signature ? Date.now() : Math.max(0, ...found.map((file) => file.modified));
    this.#signature = signature;
    this.#paths = new Map(found.toReversed().map((file) => [file.name, file.path]));
    this.#languages = new Map();
    for (const name of this.#paths.keys()) {
      const [, stem, language, ending] = LOCALISED.exec(name) ?? [];
      const base = `${stem}${ending}`;
      if (language)
        this.#languages.set(base, [...this.languagesOf(base), ...fallbacksOf(language.replace('_', '-'))]);
    }
    return true;
  }

  /** From the last folder to the first, so that merging them in order lets the first win. */
  everyFile(): { name: string; path: string }[] {
    return this.#folders.toReversed().flatMap(listFiles);
  }

  /** The path of `read.eta`. In the locale `de-AT`, `read_de_AT.eta` and then `read_de.eta` come before it. */
  find(name: string, locale?: string): string | undefined {
    for (const language of locale ? fallbacksOf(locale) : []) {
      const path = this.#paths.get(name.replace(/(?=\.[^/]*$)/, `_${language.replace('-', '_')}`));
      if (path) return path;
    }
    return this.#paths.get(name);
  }

  /** The languages in which a file has variants. */
  languagesOf(name: string): string[] {
    return this.#languages.get(name) ?? [];
  }

  /** The languages in which any file has variants. */
  languages(): string[] {
    return [...this.#languages].flatMap(([base, languages]) => (this.#paths.has(base) ? languages : []));
  }
}

/** Text as an editor saved it, with or without a byte-order mark. */
export function readViewFile(path: string): string {
  const bytes = readFileSync(path);
  return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(bytes);
}

function listFiles(folder: string): { name: string; path: string; modified: number; stamp: string }[] {
  try {
    return readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .sort()
      .flatMap((name) => {
        const path = join(folder, name);
        const stats = statSync(path, { throwIfNoEntry: false });
        if (!stats?.isFile()) return [];
        return {
          name: name.replaceAll(sep, '/'),
          path,
          modified: stats.mtimeMs,
          stamp: `${stats.ctimeMs} ${stats.size}`,
        };
      });
  } catch {
    // A folder that is being replaced is read again at the next look.
    return [];
  }
}
