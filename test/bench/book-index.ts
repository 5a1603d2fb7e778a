import { cpSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join, posix, relative } from 'node:path';
import { parseHTML } from 'linkedom';
import { makeFolder } from '../support/files.ts';
import { seededRandom } from '../support/random.ts';

/** A manual whose authors made an index, as Debian installs it. */
export interface IndexedManual {
  name: string;
  package: string;
  folder: string;
  indexPages: RegExp;
  /** One entry of the index. Entries inside another are left out. */
  entry: string;
  /** No weight was chosen with its queries. */
  isHeldOut?: boolean;
}

export interface IndexQuery {
  text: string;
  /** The files that the authors point to. */
  pages: Set<string>;
}

const manual = (name: string, from: string, folder: string, indexPages: RegExp, entry: string) => ({
  name,
  package: from,
  folder: `/usr/share/doc/${folder}`,
  indexPages,
  entry,
});

export const INDEXED_MANUALS: IndexedManual[] = [
  manual(
    'Python',
    'python3.11-doc',
    'python3.11/html',
    /^genindex|^py-modindex/,
    '.genindextable td > ul > li',
  ),
  manual('PostgreSQL', 'postgresql-doc-15', 'postgresql-doc-15/html', /^bookindex/, '.indexdiv > dl > dt'),
  manual(
    'Octave',
    'octave-doc',
    'octave/octave.html',
    /^(?:Concept|Function|Operator|Graphics-Properties)-Index/,
    'td:nth-child(2)',
  ),
  manual(
    'Django',
    'python-django-doc',
    'python-django-doc/html',
    /^genindex|^py-modindex/,
    '.genindextable td > ul > li',
  ),
  manual('SQLite', 'sqlite3-doc', 'sqlite3', /^keyword_index|^doc_\w+_crossref/, '.lessindent li'),
  manual('gettext', 'gettext-doc', 'gettext', /^gettext_(?:2[5-9]|30)\./, 'td:nth-child(2)'),
  {
    ...manual(
      'Sphinx',
      'sphinx-doc',
      'sphinx-doc/html',
      /^genindex|^py-modindex/,
      '.genindextable td > ul > li',
    ),
    isHeldOut: true,
  },
  {
    ...manual('Zsh', 'zsh-doc', 'zsh-common/html', /-Index\.html|^zsh_\d/, 'td:nth-child(2)'),
    isHeldOut: true,
  },
];

/** Its pages, less the index. */
export function copyManual({ folder, indexPages }: IndexedManual): string {
  const copy = makeFolder();
  const isKept = (path: string): boolean =>
    path.endsWith('.html')
      ? !indexPages.test(relative(folder, path))
      : !!statSync(path, { throwIfNoEntry: false })?.isDirectory() && !basename(path).startsWith('.');
  cpSync(folder, copy, { recursive: true, dereference: true, filter: isKept });
  return copy;
}

/** "abs() (built-in function)" is looked up as "abs". */
function readTerm(entry): string {
  const first = [...entry.childNodes].find((node) => node.textContent.trim());
  return (first?.textContent ?? '')
    .replace(/\s+/g, ' ')
    .replace(/\s*\(.*$|[,:\s]+$/g, '')
    .trim();
}

/** A seeded sample of the index's terms. */
export function readQueries({ folder, indexPages, entry }: IndexedManual, count: number): IndexQuery[] {
  const terms = new Map<string, Set<string>>();
  for (const name of readdirSync(folder)
    .filter((file) => indexPages.test(file) && file.endsWith('.html'))
    .sort()) {
    for (const element of parseHTML(readFileSync(join(folder, name), 'utf8')).document.querySelectorAll(
      entry,
    )) {
      const text = readTerm(element);
      const pages = [...element.children]
        .filter((child) => child.tagName === 'A' && child.getAttribute('href'))
        .map((link) => posix.normalize(link.getAttribute('href')!.replace(/#.*/, '')))
        .filter((page) => page.endsWith('.html') && !indexPages.test(page));
      if (pages.length > 0 && /^\w/.test(text) && /[a-z]{3}/i.test(text))
        terms.set(text, new Set([...(terms.get(text) ?? []), ...pages]));
    }
  }
  const random = seededRandom(15);
  return [...terms]
    .map(([text, pages]) => ({ text, pages, place: random() }))
    .sort((a, b) => a.place - b.place)
    .slice(0, count);
}

/** The query with a letter left out of its longest word. Undefined if that has under five. */
export function dropLetter(text: string, random: () => number): string | undefined {
  const [word] = [...text.matchAll(/[a-z]{5,}/gi)].sort((a, b) => b[0].length - a[0].length);
  const at = word && word.index + Math.floor(random() * word[0].length);
  return at === undefined ? undefined : text.slice(0, at) + text.slice(at + 1);
}
