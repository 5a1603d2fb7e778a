import { worded } from '../../formats/wording.ts';
import type { SiteFolder } from '../files/folder.ts';
import type { FolderEntry } from '../files/listing.ts';
import { looseName, nameOf } from '../files/names.ts';
import { SiteError } from '../files/site-error.ts';
import { primaryLanguage, toLanguage } from '../language-tags.ts';
import { readMetadata, type Metadata } from '../pages/metadata.ts';
import { readPageFile } from '../sources/read.ts';
import type { Sources } from '../sources/sources.ts';
import type { Aggregation, ChildPage, LocalisedFile } from './aggregation.ts';

const SUFFIXED = /^(.+)[_.-]([a-z]{2})$/i;
// SobekCM's own name for a home's text, which is always HTML.
const HOME = /^text(?:[_.-](\w+))?\.html?$/i;
const BANNER = /^coll(?:[_.-](\w+))?\.(?:jpe?g|png|gif|webp|svg)$/i;
// SobekCM's editor ends every file name in one of these.
const EDITOR_LANGUAGES = ['en', 'fr', 'es'];

export function filesIn(folder: SiteFolder, from: string, path: string): FolderEntry[] {
  const found = folder.findFolder(path.split('/'), from);
  return found === undefined ? [] : folder.list(found).entries.filter((entry) => !entry.isFolder);
}

/** The files whose names fit a pattern that captures a language, if there is one. `.html` comes before `.htm`. */
export function localisedFiles(entries: readonly FolderEntry[], pattern: RegExp): LocalisedFile[] {
  return entries.toReversed().flatMap(({ name, path, isFolder }) => {
    const match = pattern.exec(name);
    const language = toLanguage(match?.[1]);
    return match && !isFolder && (language || !match[1]) ? { file: path, language } : [];
  });
}

function splitName(sources: Sources, name: string): { whole: string; stem?: string; language?: string } {
  const { stem: whole = name, variant } = sources.readName(name) ?? {};
  const [, stem = variant?.stem, suffix = variant?.suffix] = SUFFIXED.exec(whole) ?? [];
  return { whole: looseName(whole), stem: stem && looseName(stem), language: toLanguage(suffix) };
}

/** `Partners_fr.html` is `partners` in French, but `how_to.html` is not Tongan. */
function nameParts(
  sources: Sources,
  name: string,
  siblings: FolderEntry[],
  metadata: Metadata,
): { stem: string; language?: string } {
  const { whole, stem, language } = splitName(sources, name);
  if (!stem || !language) return { stem: whole };
  const isLanguage =
    EDITOR_LANGUAGES.includes(language) ||
    primaryLanguage(metadata.language ?? '') === language ||
    siblings.some((sibling) => {
      const other = splitName(sources, sibling.name);
      return other.whole === stem || (other.stem === stem && other.language && other.language !== language);
    });
  return isLanguage ? { stem, language } : { stem: whole };
}

function hiddenBy(file: string, rival: string): SiteError {
  const detail = `It is hidden by ${rival}, which has the same code.`;
  return new SiteError(file, worded('problems.check.hidden', detail, { file: rival }));
}

/** Finds an aggregation's pages in its folders, for want of XML. */
export function scanAggregation(folder: SiteFolder, home: string): Aggregation {
  const children = new Map<string, ChildPage>();
  const faults: SiteError[] = [];
  for (const kind of ['browse', 'info'] as const) {
    const entries = filesIn(folder, home, `html/${kind}`).filter(
      (entry) => folder.sources.isPage(entry.name) && !folder.rule.judgeContent(entry.path),
    );
    const rank = (entry: FolderEntry): number => folder.sources.readName(entry.name)?.extensionRank ?? 0;
    for (const { name, path: file } of entries.toSorted((a, b) => rank(a) - rank(b))) {
      try {
        const metadata = readMetadata(readPageFile(folder, file), undefined);
        const { stem, language = metadata.language } = nameParts(folder.sources, name, entries, metadata);
        const code = metadata.code ?? stem;
        const child = children.get(code) ?? {
          code,
          kind,
          isInMenu: kind === 'browse',
          parent: undefined,
          labels: [],
          files: [],
        };
        const rival = child.files.find((other) => other.language === language);
        if (rival) throw hiddenBy(file, nameOf(rival.file));
        child.files.push({ file, language });
        if (metadata.title) child.labels.push({ text: metadata.title, language });
        children.set(code, child);
      } catch (error) {
        if (!(error instanceof SiteError)) throw error;
        faults.push(error);
      }
    }
  }
  return {
    code: looseName(nameOf(home)),
    folder: home,
    configuration: undefined,
    homes: localisedFiles(filesIn(folder, home, 'html/home'), HOME),
    banners: localisedFiles(filesIn(folder, home, 'images/banners'), BANNER),
    frontBanners: [],
    children: [...children.values()],
    skins: [],
    stylesheet: undefined,
    directives: new Map(),
    highlights: [],
    faults,
  };
}
