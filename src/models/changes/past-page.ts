import { isStillPublic, type KeptVersion, type PublicHistory } from '../../catalog/changes/public-history.ts';
import type { Snapshot } from '../../catalog/changes/snapshots.ts';
import { toModified } from '../../catalog/changes/states.ts';
import type { PageSource } from '../../site/pages/page-source.ts';
import type { Page, PageSummary } from '../../site/pages/page.ts';
import type { Site } from '../../site/site.ts';
import { readPageMarkup } from '../../site/sources/read.ts';
import { chooseVariant, type Reader } from '../reader.ts';

/** The version that began at just this time, or the one that was there in this second. */
export type TimeWanted = { version: number } | { datetime: number };

/** A page as it once was. */
export interface PastPage {
  page: Page;
  /** Its main content, as a page of its own. */
  mainPage: Page;
  time: number;
  isCurrent: boolean;
  /** The times of all the page's versions, oldest first. */
  times: number[];
}

const toSeconds = (time: number): number => Math.floor(time / 1000);

/** The versions that would do, best first. */
function listCandidates(versions: KeptVersion[], wanted: TimeWanted): KeptVersion[] {
  if ('version' in wanted) return versions.filter(({ time }) => time === wanted.version);
  const place = versions.findLastIndex(({ time }) => toSeconds(time) <= toSeconds(wanted.datetime));
  // RFC 7089 asks for the first version at any time before it.
  return versions.slice(Math.max(place, 0));
}

async function findPublic(
  site: Site,
  history: PublicHistory,
  present: PageSummary,
  candidates: KeptVersion[],
): Promise<{ version?: KeptVersion; snapshots: Snapshot[] }> {
  for (const version of candidates) {
    const snapshots = (await history.read(version)).filter((kept) =>
      isStillPublic(site, present, { ...kept, language: kept.summary.language }),
    );
    if (snapshots.length > 0) return { version, snapshots };
  }
  return { snapshots: [] };
}

function toPage(
  { folder }: Site,
  source: PageSource,
  summary: PageSummary,
  snapshot: Snapshot,
  html: string,
): Page {
  const { givenTitle, windowTitle, hasSharedMenu } = snapshot;
  const markup = readPageMarkup(folder.sources.typeOf(snapshot.file ?? ''), html, source.id);
  const { opening } = summary;
  return {
    summary,
    source: { ...source, isNoindex: true },
    file: source.variants[0].file,
    ownText: html,
    markup,
    main: {
      root: markup.tree,
      isWholeBody: true,
      heading: undefined,
      opening,
      permalinks: [],
      hasSharedMenu,
    },
    credits: {},
    isListed: false,
    givenTitle,
    windowTitle,
    includes: [],
    changed: Date.parse(summary.modified),
  };
}

/** Undefined if there is no such version, or none at all, as for a page that is too new. */
export async function findPastPage(
  { site, history }: { site: Site; history: PublicHistory | undefined },
  present: Page,
  reader: Reader,
  wanted: TimeWanted,
): Promise<PastPage | undefined> {
  const { source } = present;
  if (!history || !present.isListed) return undefined;
  const versions = await history.list(source.id);
  const { version, snapshots } = await findPublic(
    site,
    history,
    present.summary,
    listCandidates(versions, wanted),
  );
  const languages = snapshots.map(({ summary }) => summary.language);
  const language = languages.length > 1 ? chooseVariant(site, reader, languages) : undefined;
  const snapshot = snapshots.find(({ summary }) => summary.language === language) ?? snapshots[0];
  if (!version || !snapshot) return undefined;

  const { time } = version;
  const changed = version.modified[snapshot.summary.language] ?? time;
  const modified = toModified(snapshot.summary.declaredModified, changed);
  // The page may have been moved since, and its versions have gone with it.
  const summary = {
    ...snapshot.summary,
    id: source.id,
    address: present.summary.address,
    languages,
    modified,
  };
  return {
    page: toPage(site, source, summary, snapshot, snapshot.text),
    mainPage: toPage(site, source, summary, snapshot, snapshot.main),
    time,
    isCurrent: version === versions.at(-1),
    times: versions.map((kept) => kept.time),
  };
}
