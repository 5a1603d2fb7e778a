/** A line of an `.htaccess` file, or a `<Section>` with the lines within it. */
export interface Directive {
  /** In lower case. */
  name: string;
  /** The name as the file spells it. */
  written: string;
  words: string[];
  children: Directive[];
  line: number;
}

const WORD = /"((?:\\.|[^"\\])*)"|'([^']*)'|((?:\\ |\S)+)/g;

/** A backslash at the end of a line joins the next one to it. */
function* joinLines(text: string): Generator<[line: number, text: string]> {
  const lines = text.split(/\r\n?|\n/);
  for (let index = 0; index < lines.length; index++) {
    const number = index + 1;
    let line = lines[index] ?? '';
    while (line.endsWith('\\') && index + 1 < lines.length) line = `${line.slice(0, -1)} ${lines[++index]}`;
    yield [number, line.trim()];
  }
}

export function parseDirectives(text: string): Directive[] {
  const top: Directive[] = [];
  const open = [top];
  for (const [number, line] of joinLines(text)) {
    if (line.startsWith('</') && open.length > 1) open.pop();
    if (/^(?:#|<\/|$)/.test(line)) continue;
    const isSection = line.startsWith('<');
    const inner = isSection ? line.replace(/^<|>[^>]*$/g, '') : line;
    const [written = '', ...words] = [...inner.matchAll(WORD)].map((found) => found.slice(1).join(''));
    const directive = { name: written.toLowerCase(), written, words, children: [], line: number };
    open.at(-1)?.push(directive);
    if (isSection) open.push(directive.children);
  }
  return top;
}
