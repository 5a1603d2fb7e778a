import { isElement, readText, type HtmlElement } from '../../../html/tree.ts';
import { isSentence, type Run } from '../runs.ts';

export interface Range {
  start: number;
  end: number;
}

/**
 * The core is the stretch of a page that is surely its own: from its heading to the last sentence that its neighbours
 * lack.
 */
export interface Core {
  /** Undefined when the page has nothing that its neighbours lack. */
  range: Range | undefined;
  /** The heading that names the page. */
  heading: HtmlElement | undefined;
}

const toLetters = (text: string): string => text.toLowerCase().replace(/[^\p{L}]+/gu, '');
const toHeadings = (runs: Run[]): HtmlElement[] =>
  [...new Set(runs.map((run) => run.heading))].filter((heading) => heading !== undefined);
const isMain = ({ name }: HtmlElement): boolean => name === 'h1';

/** `title` is as `toLetters` gives it. */
function isLikeTitle(written: string, title: string): boolean {
  const text = toLetters(written);
  if (text === '') return false;
  return (
    2 * Math.min(text.length, title.length) >= Math.max(text.length, title.length) &&
    (title.includes(text) || text.includes(title))
  );
}

/** The page's own `<h1>` or heading that repeats the title, unless its first heading is of a higher level. */
function findTitleHeading(runs: Run[], own: Run[], title: string): HtmlElement | undefined {
  const saysTitle = (heading: HtmlElement): boolean => isLikeTitle(readText(heading), title);
  const headings = toHeadings(own);
  const [first] = headings;
  const named = headings.find(isMain) ?? headings.find(saysTitle);
  // Several pages of one kind, such as those of an index, may have the same heading.
  if (!named) return toHeadings(runs).filter(isMain).findLast(saysTitle);
  return first && first.name < named.name ? first : named;
}

function findLongest(runs: Run[]): Run | undefined {
  let best: Run | undefined;
  for (const run of runs) if (run.words > (best?.words ?? 0)) best = run;
  return best;
}

/**
 * The heading over a page's first words, such as "Overview". Other pages may have it too, but unlike a site's name it
 * is followed by more headings of its level.
 */
function findSectionHeading(
  runs: Run[],
  isShared: (run: Run) => boolean,
  sentence: Run | undefined,
): HtmlElement | undefined {
  if (!sentence) return undefined;
  const { start } = sentence.node;
  const above = runs.findLast(
    (run) => run.node.start < start && (run.heading !== undefined || isShared(run)),
  );
  const heading = above?.heading;
  const isPeer = (run: Run): boolean => run.node.start > start && run.heading?.name === heading?.name;
  return heading && runs.some(isPeer) ? heading : undefined;
}

export function findCore(runs: Run[], isShared: (run: Run) => boolean, written: string): Core {
  const title = toLetters(written);
  const own = runs.filter((run) => !isShared(run));
  const texts = own.filter((run) => !run.link);
  const sentences = texts.filter(isSentence);
  const end = sentences.at(-1)?.node.start ?? Infinity;
  const isEarly = ({ node }: Run): boolean => node.start < end;
  const heading = findTitleHeading(runs.filter(isEarly), own.filter(isEarly), title);

  const opening = texts.find((run) => isEarly(run) && run.heading)?.heading ?? sentences[0]?.node;
  // Old pages set their title in large type. A breadcrumb may repeat it, but comes earlier.
  const isLabel = ({ node }: Run): boolean =>
    node.start < (opening?.start ?? Infinity) && !isElement(node) && isLikeTitle(node.text, title);
  const label = heading ?? texts.findLast(isLabel)?.node;
  const start = label ?? opening ?? findLongest(texts.length > 0 ? texts : own)?.node;
  const section = label ? undefined : findSectionHeading(runs, isShared, sentences[0]);
  const first = section && start && section.start < start.start ? section : start;
  if (!first) return { range: undefined, heading };

  const isLater = ({ node }: Run): boolean => node.start >= first.end;
  // A page with no sentence, such as a list of links, still has more than its heading.
  const last = sentences.findLast(isLater) ?? (label || isElement(first) ? own.find(isLater) : undefined);
  return { range: { start: first.start, end: (last?.node ?? first).end }, heading };
}
