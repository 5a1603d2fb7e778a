/** Where a picture is written, and the line ends that keep it apart from its neighbours. */
export interface PicturePlace {
  start: number;
  end: number;
  before: string;
  after: string;
}

/** A heading that opens with `#`, is written in HTML, or is underlined. The last would take in a line just above it. */
const HEADING =
  /^ {0,3}#{1,6}(?:[ \t].*)?$|^ {0,3}<h[1-6]\b[^]{0,4000}?<\/h[1-6]>.*|^\n?(?:.+\n){1,3}? {0,3}(?:=+|-+)[ \t]*$/gim;

function placeApart(text: string, at: number): PicturePlace {
  const above = /\n{0,2}$/.exec(text.slice(Math.max(at - 2, 0), at))?.[0] ?? '';
  const below = /^\n{0,2}/.exec(text.slice(at))?.[0] ?? '';
  const wanted = text.slice(at).trim() === '' ? 1 : 2;
  return {
    start: at,
    end: at,
    before: at === 0 ? '' : '\n'.repeat(2 - above.length),
    after: '\n'.repeat(Math.max(wanted - below.length, 0)),
  };
}

/** In place of the selection, unless that touches a heading, which it then follows. With no selection, at the end. */
export function placePicture(
  text: string,
  selection: [start: number, end: number] | undefined,
): PicturePlace {
  if (!selection) return placeApart(text, text.length);
  const [start, end] = selection;
  for (const { 0: heading, index } of text.matchAll(HEADING)) {
    if (end < index || start > index + heading.length) continue;
    const isJustAbove = end === index && heading.startsWith('\n');
    return placeApart(text, isJustAbove ? index : index + heading.length);
  }
  return { start, end, before: '', after: '' };
}
