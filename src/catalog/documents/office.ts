import { Parser } from 'htmlparser2';
import { namesIn } from '../../html/tree.ts';
import { decodeText } from '../../site/files/decode.ts';
import type { Section } from '../../site/content/sections.ts';
import { unpackParts, withoutPrefix } from './archive.ts';
import { MOST_UNITS, toOneSection } from './limits.ts';

const MOST_UNPACKED_MEGABYTES = 128;
/** Sheets are mostly markup and numbers. Those past this are left out, so that the shared text is still read. */
const MOST_SHEET_BYTES = 64 * 1024 * 1024;
const SHEET = /^xl\/worksheets\/[^/]+\.xml$/i;
/** Where OpenDocument, Word, PowerPoint and Excel keep their words. The body comes before its notes. */
const TEXT_PARTS = [
  /^content\.xml$/i,
  /^word\/document\d*\.xml$/i,
  /^word\/(?:footnotes|endnotes|header\d*|footer\d*)\.xml$/i,
  /^ppt\/slides\/slide\d+\.xml$/i,
  /^xl\/sharedStrings\.xml$/i,
  SHEET,
];
/** The elements that end a word. Others do not, since one word can be split over several runs of text. */
const SEPARATING = namesIn('p h s si c tab ptab br cr line-break noBreakHyphen note');
/** Left out: deletions, comments, field codes, formulas, layout numbers, pronunciation hints and copies of drawings. */
const UNREAD = namesIn(
  'del moveFrom tracked-changes annotation instrText posOffset align pctWidth pctHeight pctPosHOffset ' +
    'pctPosVOffset attrName tableStyleId Fallback rt rPh ruby-text note-citation binary-data scripts ' +
    'f formula formula1 formula2 headerFooter extLst controls oleObjects',
);
/** Cells whose value is the number of a shared text, a truth value or an error. */
const UNREAD_CELLS = namesIn('s b e');

const rankPart = (name: string): number => TEXT_PARTS.findIndex((pattern) => pattern.test(name));

function readXmlText(xml: string): string {
  let text = '';
  let unreadDepth = 0;
  let isHiddenRun = false;
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        const local = withoutPrefix(name);
        const isUnreadCell = local === 'c' && UNREAD_CELLS.has(attributes.t ?? '');
        if (unreadDepth > 0 || isUnreadCell || UNREAD.has(local)) unreadDepth++;
        else if (SEPARATING.has(local)) text += ' ';
        if (local === 'r') isHiddenRun = false;
        if (local === 'vanish') isHiddenRun = !/^(?:0|false|off)$/.test(Object.values(attributes)[0] ?? '');
      },
      onclosetag(name) {
        if (unreadDepth > 0) unreadDepth--;
        else if (SEPARATING.has(withoutPrefix(name))) text += ' ';
      },
      ontext(found) {
        // Line breaks between tags only lay the XML out.
        const isLayout = found.includes('\n') && !found.trim();
        if (unreadDepth === 0 && !isHiddenRun && !isLayout && text.length < MOST_UNITS) text += found;
      },
    },
    { xmlMode: true },
  );
  parser.end(xml);
  return text;
}

/** The text of an OpenDocument or Office Open XML file. */
export function readOffice(bytes: Buffer): Section[] {
  let room = MOST_SHEET_BYTES;
  const isWanted = (name: string, size: number): boolean => {
    if (!SHEET.test(name)) return rankPart(name) >= 0;
    if (size > room) return false;
    room -= size;
    return true;
  };
  const parts = unpackParts(bytes, isWanted, MOST_UNPACKED_MEGABYTES);
  parts.sort(([a], [b]) => rankPart(a) - rankPart(b) || a.localeCompare(b, 'en', { numeric: true }));
  return toOneSection(parts.map(([, xml]) => readXmlText(decodeText(Buffer.from(xml)))).join(' '));
}
