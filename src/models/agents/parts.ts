import { Problem } from '../../negotiation/index.ts';

/** About 5,000 tokens. Bytes are counted, because Chinese takes far more tokens to a character than English does. */
export const PART_BYTES = 20_000;

/** The opening line of a block of code, which may be inside a list or a quotation. */
interface CodeFence {
  line: string;
  /** What stands before each line of the block. */
  margin: string;
  marks: string;
}

interface TextLine {
  text: string;
  bytes: number;
  /** The block of code that a cut before this line would fall in. */
  fence: CodeFence | undefined;
  /** What such a cut would part, from the best place to the worst. */
  gap: 'sections' | 'blocks' | 'lines' | 'code' | 'words';
}

const FENCE = /^((?:[ >]|[-*] |\d+\. )*)(`{3,})([^`]*)$/;
const HEADING = /^#{1,6} /;
/** A line of code alone, as a function's signature is before its description. */
const SIGNATURE = /^`[^`]+`\n/;
const TABLE_RULE = /^[ >]*\|[ :|-]+$/;
/** Each kind of gap, with how full a part must be to end at one. */
const GAPS: [gap: TextLine['gap'], fullness: number][] = [
  ['sections', 0.6],
  ['blocks', 0.3],
  ['lines', 0.3],
  ['sections', 0],
  ['blocks', 0],
  ['lines', 0],
  ['code', 0],
];

/** Cuts a line that is too long for a part, at spaces where it has any. */
function cutLine(line: string, room: number): string[] {
  if (Buffer.byteLength(line) <= room) return [line];
  // A UTF-16 unit takes three bytes at most.
  const most = Math.max(Math.floor(room / 3), 2);
  const pieces: string[] = [];
  for (let start = 0; start < line.length;) {
    let piece = line.slice(start, start + most);
    if (start + most < line.length)
      piece = piece.slice(0, piece.lastIndexOf(' ') + 1) || piece.replace(/[\ud800-\udbff]$/, '');
    pieces.push(piece);
    start += piece.length;
  }
  return pieces;
}

function readLines(text: string, room: number, isMarkdown: boolean): TextLine[] {
  const lines: TextLine[] = [];
  let fence: CodeFence | undefined;
  let isAfterBlank = false;
  let isAfterHeading = false;
  for (const line of text.match(/[^\n]*\n|[^\n]+/g) ?? []) {
    const isBlank = /^[\s>]*$/.test(line);
    const isHeading = !fence && HEADING.test(line);
    let gap: TextLine['gap'] = isHeading ? 'sections' : isAfterBlank ? 'blocks' : 'lines';
    // A heading stays with its text, and a table's labels with the rule under them.
    if (fence || isBlank || isAfterHeading || TABLE_RULE.test(line)) gap = 'code';
    for (const piece of cutLine(line, room)) {
      lines.push({ text: piece, bytes: Buffer.byteLength(piece), fence, gap });
      gap = 'words';
    }
    const [, start = '', marks, language] = (isMarkdown && FENCE.exec(line.trimEnd())) || [];
    if (marks && !fence) fence = { line, margin: start.replace(/[^>]/g, ' '), marks };
    else if (marks && fence && !language && marks.length >= fence.marks.length) fence = undefined;
    isAfterBlank = isBlank;
    if (!isBlank) isAfterHeading = isHeading || SIGNATURE.test(line);
  }
  return lines;
}

/** The number of the line that starts the part after the one that starts at `first`. */
function findCut(lines: TextLine[], first: number, room: number): number {
  const cuts: { at: number; gap: TextLine['gap']; bytes: number }[] = [];
  let bytes = 0;
  for (let at = first, line = lines[at]; line; line = lines[++at]) {
    if (at > first) cuts.push({ at, gap: line.gap, bytes });
    bytes += line.bytes;
    if (bytes > room) break;
  }
  if (bytes <= room) return lines.length;
  for (const [gap, fullness] of GAPS) {
    const cut = cuts.findLast((each) => each.gap === gap && each.bytes >= fullness * room);
    if (cut) return cut.at;
  }
  return cuts.at(-1)?.at ?? first + 1;
}

/**
 * Cuts text into parts, between sections or blocks where it can. Joined, they are the text again, except that a block
 * of code that is too long for one part is closed at the cut and opened again after it.
 */
export function splitIntoParts(
  text: string,
  { isMarkdown, room = PART_BYTES }: { isMarkdown: boolean; room?: number },
): string[] {
  if (Buffer.byteLength(text) <= room) return [text];
  const lines = readLines(text, room, isMarkdown);
  const parts: string[] = [];
  for (let first = 0; first < lines.length;) {
    const cut = findCut(lines, first, room);
    const [opened, unclosed] = [lines[first]?.fence, lines[cut]?.fence];
    const own = lines
      .slice(first, cut)
      .map((line) => line.text)
      .join('');
    const closing = unclosed ? `${own.endsWith('\n') ? '' : '\n'}${unclosed.margin}${unclosed.marks}\n` : '';
    parts.push((opened?.line ?? '') + own + closing);
    first = cut;
  }
  return parts;
}

/** One of the parts, counted from 1, and the words that tell an agent how to go on with this tool. */
export function choosePart(parts: string[], part: number, tool: string): { text: string; sequel: string } {
  const text = parts[part - 1];
  if (text === undefined)
    throw new Problem(404, `There is no part ${part}. The last is part ${parts.length}.`);
  if (parts.length === 1) return { text, sequel: '' };
  const next =
    part < parts.length
      ? `For the next, call \`${tool}\` with the same arguments and \`part\`: ${part + 1}.`
      : 'This is the end.';
  return { text, sequel: `[Part ${part} of ${parts.length}. ${next}]\n` };
}
