/** Where the content of an element that holds only text ends. */
export type TextEndFinder = (source: string, start: number) => number;

const NAME_END = String.raw`[\t\n\f\r />]`;
const SCRIPT_END = new RegExp(`</script${NAME_END}`, 'gi');
const IN_SCRIPT = new RegExp(`<!(?=--)|-->|</?script${NAME_END}`, 'gi');
const TITLE_TAG = new RegExp(`</title${NAME_END}|<title`, 'gi');
const HEAD_END = /<(?:\/head|body)[\s>]/i;
const NOSCRIPT_END = new RegExp(`</noscript${NAME_END}`, 'i');
const LONGEST_NOSCRIPT = 50_000;
const MOST_TITLES_IN_TITLE = 3;

export function search(pattern: RegExp, source: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(source)?.index ?? source.length;
}

/** Between `<!--` and `-->`, a script may write another, whose end tag does not end the first. */
function findScriptEnd(source: string, start: number): number {
  const firstEnd = search(SCRIPT_END, source, start);
  if (!source.slice(start, firstEnd).includes('<!--')) return firstEnd;
  let place: 'code' | 'comment' | 'inner script' = 'code';
  IN_SCRIPT.lastIndex = start;
  for (let found = IN_SCRIPT.exec(source); found; found = IN_SCRIPT.exec(source)) {
    const [mark] = found;
    if (mark === '-->') place = 'code';
    else if (mark === '<!') place = place === 'code' ? 'comment' : place;
    else if (!mark.startsWith('</')) place = place === 'comment' ? 'inner script' : place;
    else if (place === 'inner script') place = 'comment';
    else return found.index;
  }
  return source.length;
}

/** Undefined if the title is never closed, or if the next end tag is that of a title in the body. */
export function findTitleEnd(source: string, start: number): number | undefined {
  let from = start;
  for (let inner = 0; inner <= MOST_TITLES_IN_TITLE; inner++) {
    const at = search(TITLE_TAG, source, from);
    if (source.startsWith('</', at)) return at;
    if (at === source.length || HEAD_END.test(source.slice(from, at))) break;
    from = at + '<title'.length;
  }
  return undefined;
}

/** Undefined if no end tag is near. */
export function findNoscriptEnd(source: string, start: number): number | undefined {
  const length = source.slice(start, start + LONGEST_NOSCRIPT).search(NOSCRIPT_END);
  return length === -1 ? undefined : start + length;
}

function findingEndTag(name: string): [string, TextEndFinder] {
  const endTag = new RegExp(`</${name}${NAME_END}`, 'gi');
  return [name, (source, start) => search(endTag, source, start)];
}

export const TEXT_ENDS: ReadonlyMap<string, TextEndFinder> = new Map([
  ...['style', 'xmp', 'iframe', 'noembed', 'noframes', 'textarea'].map(findingEndTag),
  ['script', findScriptEnd],
  ['plaintext', (source) => source.length],
]);
