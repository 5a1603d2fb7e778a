import { writeChanged, type TextChange } from '../../../html/changes.ts';
import { listAddresses, type LinkResolver } from '../../../site/pages/fragment.ts';
import { readMarkup } from '../../../site/pages/read-markup.ts';
import { markdownToHtml } from '../../../site/sources/markdown/markdown.ts';
import { splitParts } from './parts.ts';

const DESTINATION = String.raw`(?:<(?<angled>[^<>\n]+)>|(?<bare>(?:\\.|\([^\s()]*\)|[^\s()\\<]){1,2000}))`;
/** All that may be an address. Each has one named group, which holds it. */
const PLACES = [
  String.raw`\]\(\s*${DESTINATION}`,
  String.raw`^[ \t>]*(?:(?:[-*+]|\d+[.)]) +)?\[(?!\^)[^\]\n]+\]:\s*${DESTINATION}`,
  String.raw`\s(?:href|src|srcset|poster|cite|data|action|file|virtual)\s*=\s*["']?(?<attribute>[^\s"'<>,]+)`,
  String.raw`,\s*(?<candidate>[^\s"'<>,]+)(?=\s+[\d.]+[wx]\b)`,
].map((source) => new RegExp(source, 'dgim'));
const PICTURE_KEY = /^(?:image|thumbnail|banner|cover)[ \t]*:[ \t]*["']?(?<picture>[^\s"'#]+\.\w+)/dgim;
const MARK = /variorumlink(\d+)x/g;
const INCLUDE = /<!--\s?#\s?include\s[^<>]*/gi;

/** The addresses that `rebase` would change, with what they would become. */
function findCandidates(text: string, rebase: LinkResolver): TextChange[] {
  const { frontMatter } = splitParts(text);
  const inBody = PLACES.flatMap((place) => [...text.matchAll(place)]).filter(
    ({ index }) => index >= frontMatter.length,
  );
  const found = [...frontMatter.matchAll(PICTURE_KEY), ...inBody]
    .flatMap(({ indices }) => Object.values(indices?.groups ?? {}).filter(Boolean))
    .sort(([one], [other]) => one - other);
  let reached = 0;
  return found.flatMap(([start, end]) => {
    if (start < reached) return [];
    reached = end;
    const address = text.slice(start, end);
    const moved = rebase(address);
    return moved === address ? [] : { start, end, text: withSafeFolders(address, moved) };
  });
}

/** A folder's name may hold a bracket or a quote, which would end the address. What the author wrote stays. */
function withSafeFolders(address: string, moved: string): string {
  let shared = 0;
  while (shared < address.length && address.at(-1 - shared) === moved.at(-1 - shared)) shared++;
  const added = moved.slice(0, moved.length - shared);
  const escape = (sign: string): string => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`;
  return added.replace(/[()']/g, escape) + moved.slice(added.length);
}

const listMarks = (text: string): Set<number> =>
  new Set(Array.from(text.matchAll(MARK), ([, index]) => Number(index)));

/**
 * The parser does not say where a link stood. So each candidate is marked, and the HTML shows which are links, and
 * which are only text, as in a block of code. One that is not in the HTML at all is a definition that nothing uses yet.
 */
export function relinkMarkdown(text: string, file: string, rebase: LinkResolver): string {
  const candidates = findCandidates(text, rebase);
  if (candidates.length === 0) return text;
  const marks = candidates.map(({ start }, index) => ({ start, end: start, text: `variorumlink${index}x` }));
  const html = markdownToHtml(writeChanged(text, marks), file);
  const { links, fields, baseHref } = readMarkup(html, file);
  // With a `<base>`, addresses do not start from the page's folder.
  if (baseHref) return text;
  // A mark within an address is from the id of a heading.
  const addresses = [...listAddresses(links), ...fields.map(({ value }) => value)].filter(
    (address) => address.search(MARK) === 0,
  );
  const linked = listMarks([...addresses, ...(html.match(INCLUDE) ?? [])].join(' '));
  const shown = listMarks(html);
  return writeChanged(
    text,
    candidates.filter((_candidate, index) => linked.has(index) || !shown.has(index)),
  );
}
