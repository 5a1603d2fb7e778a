import picomatch from 'picomatch';
import { isWithin, looseName, parentOf } from '../files/names.ts';

const OPTIONS = { dot: true, nonegate: true };

/** As in `.gitignore`: a bare name matches at any depth, and a slash before its end ties it to the top. */
function normalise(written: string): string {
  const glob = looseName(written)
    .replace(/\\(?![[\](){}])/g, '/')
    .replace(/\/+$/, '');
  return glob.includes('/') || glob === '' ? glob.replace(/^\.?\/+/, '') || '**' : `**/${glob}`;
}

/** `a/b/*.pdf` names `a` and `a/b`. */
function namedFolders(glob: string): string[] {
  const folders: string[] = [];
  for (let above = parentOf(glob); above !== ''; above = parentOf(above)) {
    if (!above.endsWith('**')) folders.push(above);
  }
  return folders;
}

/** The `include` or the `exclude` setting. In a design folder, paths may be given from it or from `webcontent/`. */
export class Globs {
  readonly #webcontent: string;
  readonly #isEmpty: boolean;
  readonly #matches: (path: string) => boolean;
  readonly #names: (path: string) => boolean;

  constructor(written: readonly string[], webcontent: string) {
    const globs = written.map(normalise);
    this.#webcontent = webcontent;
    this.#isEmpty = globs.length === 0;
    this.#matches = picomatch(globs, OPTIONS);
    this.#names = picomatch(globs.flatMap(namedFolders), OPTIONS);
  }

  /** Whether a glob matches the path, or a folder above it. */
  covers(path: string): boolean {
    if (this.#isEmpty || path === '') return false;
    return this.#test(this.#matches, path) || this.covers(parentOf(path));
  }

  /** Whether a glob names the folder on its way to something within it. */
  leadsInto(folder: string): boolean {
    return !this.#isEmpty && this.#test(this.#names, folder);
  }

  #test(matches: (path: string) => boolean, path: string): boolean {
    if (path === this.#webcontent) return false;
    if (matches(looseName(path))) return true;
    const isPage = this.#webcontent !== '' && isWithin(path, this.#webcontent);
    return isPage && matches(looseName(path.slice(this.#webcontent.length + 1)));
  }
}
