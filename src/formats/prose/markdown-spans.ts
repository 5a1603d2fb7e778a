import { isPlainText, type Span } from './blocks.ts';

const EMPHASES: { isOn: (span: Span) => boolean; mark: string; tag: string }[] = [
  { isOn: ({ style }) => style.isBold === true, mark: '**', tag: 'strong' },
  { isOn: ({ style }) => style.isItalic === true, mark: '*', tag: 'em' },
  { isOn: ({ style }) => style.isStruck === true, mark: '~~', tag: 'del' },
];
const SPECIAL = /[\\`*[\]<~]|&(?=#?\w{1,32};)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu;
const MAYBE_SPECIAL = /[\\`*[\]<~&_]/;
const PUNCTUATION = /[\p{P}\p{S}]/u;

export function escapeMarkdown(text: string): string {
  return MAYBE_SPECIAL.test(text) ? text.replace(SPECIAL, '\\$&') : text;
}

export function destination(url: string): string {
  if (!/[\s<>|`\\()]/.test(url)) return url;
  return url.replace(/[\s<>|`]/g, encodeURIComponent).replace(/[\\()]/g, '\\$&');
}

/** A run of backticks that the text cannot close. */
export function fenceFor(text: string, shortest: number): string {
  if (!text.includes('`')) return '`'.repeat(shortest);
  return '`'.repeat(
    (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), shortest),
  );
}

/** A reader that knows no mathematics must not find a tag or a link in it. Spaces mean nothing to TeX. */
export function writeTex(tex: string): string {
  return tex.replace(/<(?=\S)|\](?=\()/g, '$& ');
}

function runsOf(spans: Span[], keyOf: (span: Span) => unknown): [Span, ...Span[]][] {
  const runs: [Span, ...Span[]][] = [];
  for (const span of spans) {
    const run = runs.at(-1);
    if (run && keyOf(run[0]) === keyOf(span)) run.push(span);
    else runs.push([span]);
  }
  return runs;
}

/** Marks may not have white space just inside them. */
function wrap(text: string, write: (core: string) => string): string {
  const core = text.trim();
  const start = text.length - text.trimStart().length;
  return core === '' ? text : text.slice(0, start) + write(core) + text.slice(start + core.length);
}

function writeCode(code: string, isLinked: boolean): string {
  // Readers split a table's cells and find a link's end before they look for code.
  if (code.includes('\\|') || (isLinked && code.includes('`'))) return `<code>${escapeMarkdown(code)}</code>`;
  const fence = fenceFor(code, 1);
  const padding = code.startsWith('`') || code.endsWith('`') ? ' ' : '';
  return fence + padding + code + padding + fence;
}

/** Whether two spans are written as one. */
function isContinued(span: Span, next: Span | undefined): boolean {
  if (!next || !isPlainText(span) || !isPlainText(next)) return false;
  return span.style.isCode === next.style.isCode && span.style.shift === next.style.shift;
}

function writePiece({ image, formula, isFootnote, style }: Span, text: string): string {
  if (isFootnote) return `[^${text}]`;
  if (formula) return `$${writeTex(formula.tex)}$`;
  if (image) return `![${escapeMarkdown(text)}](${destination(image.url)})`;
  const written = style.isCode
    ? wrap(text, (code) => writeCode(code, style.link !== undefined))
    : escapeMarkdown(text);
  return style.shift ? `<${style.shift}>${written}</${style.shift}>` : written;
}

function writeUnemphasised(spans: Span[]): string {
  let written = '';
  let text = '';
  let followsFootnote = false;
  for (const [index, span] of spans.entries()) {
    text += span.text;
    if (isContinued(span, spans[index + 1])) continue;
    const piece = writePiece(span, text);
    // These signs would turn the mark of a footnote into a link, a definition or a picture.
    const start = followsFootnote ? piece.replace(/^[(:]/, '\\$&') : piece;
    written += spans[index + 1]?.isFootnote ? start.replace(/!$/, '\\!') : start;
    followsFootnote = span.isFootnote === true;
    text = '';
  }
  return written;
}

/** Whether Markdown takes a `*` or the like for emphasis between these two characters. */
function canFlank(outside: string = ' ', inside: string = ''): boolean {
  if (/[*~]/.test(outside + inside)) return /\s/.test(outside) && !/~/.test(inside);
  return !PUNCTUATION.test(inside) || /\s/.test(outside) || PUNCTUATION.test(outside);
}

function writeEmphasised(spans: Span[], level: number): string {
  const emphasis = EMPHASES[level];
  if (!emphasis) return writeLinks(spans);
  if (!spans.some(emphasis.isOn)) return writeEmphasised(spans, level + 1);
  const runs = runsOf(spans, emphasis.isOn);
  const texts = runs.map((run) => writeEmphasised(run, level + 1));
  const parts = runs.map((run, index) => {
    const text = texts[index] ?? '';
    if (!emphasis.isOn(run[0])) return text;
    const before = /^\s/.test(text) ? ' ' : texts[index - 1]?.at(-1);
    const after = /\s/.test(text.slice(-1)) ? ' ' : texts[index + 1]?.[0];
    return wrap(text, (core) => {
      const [first] = core;
      const last = Array.from(core.slice(-2)).at(-1);
      return canFlank(before, first) && canFlank(after, last)
        ? emphasis.mark + core + emphasis.mark
        : `<${emphasis.tag}>${core}</${emphasis.tag}>`;
    });
  });
  return parts.join('');
}

const toLink = (span: Span): string | undefined => span.style.link;
const isShown = (span: Span): boolean => span.image !== undefined || span.text !== '';

function writeLinks(spans: Span[]): string {
  if (!spans.some(toLink)) return writeUnemphasised(spans);
  const runs = runsOf(spans, toLink);
  let written = '';
  for (const run of runs) {
    const { link } = run[0].style;
    const text = writeUnemphasised(run);
    if (link) written += wrap(text, (core) => `[${core}](${destination(link)})`);
    // A bracket after an exclamation mark would begin an image.
    else written += text.endsWith('!') && run !== runs.at(-1) ? `${text.slice(0, -1)}\\!` : text;
  }
  return written;
}

/** Inline Markdown, in which a line feed stands for a forced break. Headings and header cells are bold already. */
export function writeSpans(
  spans: Span[],
  { isBoldAlready = false }: { isBoldAlready?: boolean } = {},
): string {
  return writeEmphasised(spans.every(isShown) ? spans : spans.filter(isShown), isBoldAlready ? 1 : 0);
}
