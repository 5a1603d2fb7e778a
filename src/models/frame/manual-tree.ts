import type { ContentsEntry } from '../../site/contents/entries.ts';
import type { FolderContents, WalkStep } from '../../site/contents/folder-contents.ts';
import type { PagePosition, TrailStop } from '../../site/contents/page-position.ts';
import { withOptions, type Visit } from '../../site/rendering/visit.ts';
import type { NavigationItem } from './navigation.ts';

/** A page or a folder in the tree of a manual. */
export interface ManualNode extends NavigationItem {
  children: ManualNode[];
  /** Whether it has pages under it, although `children` may leave them out. */
  isFolder?: boolean;
  isOpen?: boolean;
  /** Given for a node that stands for the rest of a large folder: that folder's path. */
  restOf?: string;
}

/** How many entries of a large folder are shown on each side of the page. */
const WINDOW_SIDE = 15;
/** Folders off the page's own branch are filled, nearest the top first, while the tree has fewer nodes than this. */
const MOST_NODES = 200;

function take(
  contents: FolderContents,
  count: number,
  step: WalkStep,
  from?: ContentsEntry,
): ContentsEntry[] {
  const taken: ContentsEntry[] = [];
  for (const entry of contents.walk(step, from)) if (taken.push(entry) === count) break;
  return taken;
}

/** All of a folder's entries, or those near one of them. Undefined stands where others are left out. */
function chooseEntries(contents: FolderContents, near?: ContentsEntry): (ContentsEntry | undefined)[] {
  if (!contents.isLarge) return [...contents.walk(1)];
  const takeSide = (step: WalkStep): (ContentsEntry | undefined)[] =>
    take(contents, WINDOW_SIDE + 1, step, near).map((entry, at) => (at < WINDOW_SIDE ? entry : undefined));
  return near ? [...takeSide(-1).reverse(), near, ...takeSide(1)] : takeSide(1);
}

/** The page's own branch, open, and as many of the other folders as keep the page small. */
export function buildManualTree(position: PagePosition, visit: Visit): ManualNode[] {
  const toUrl = (url: string | undefined): string | undefined =>
    url === undefined ? undefined : withOptions(visit.baseUrl + url, visit);
  const unfilled: { node: ManualNode; stop: TrailStop }[] = [];
  let count = 0;

  function toNode(stop: TrailStop): ManualNode {
    const { title, page, innerUrl } = stop.entry;
    const isFolder = innerUrl !== undefined;
    const isOpen = isFolder && position.trail.some(({ entry }) => entry === stop.entry);
    const children = isOpen ? toNodes(position.enter(stop)) : [];
    const isCurrent = position.isHere(stop.entry);
    const node = { title, url: toUrl(page?.url), isCurrent, isFolder, isOpen, children };
    if (isFolder && !isOpen) unfilled.push({ node, stop });
    return node;
  }

  function toNodes(contents: FolderContents): ManualNode[] {
    const entries = chooseEntries(contents, position.trail.find((stop) => stop.contents === contents)?.entry);
    const restOf = contents.folder.join('/');
    count += entries.length;
    return entries.map((entry) =>
      entry
        ? toNode({ contents, entry })
        : { title: undefined, url: undefined, isCurrent: false, children: [], restOf },
    );
  }

  const nodes = toNodes(position.top);
  // The list grows as folders are filled, with those inside them.
  for (const { node, stop } of unfilled) {
    if (count < MOST_NODES) node.children = toNodes(position.enter(stop));
    else node.url ??= toUrl(stop.entry.innerUrl);
  }
  const { home } = position;
  if (!home) return nodes;
  const isCurrent = position.isHere({ page: home });
  return [{ title: home.title, url: toUrl(home.url), isCurrent, children: [] }, ...nodes];
}
