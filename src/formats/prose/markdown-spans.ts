import type { Span } from './blocks.ts';

const EMPHASES = [
  { flag: 'isBold', mark: '**', tag: 'strong' },
  { flag: 'isItalic', mark: '*', tag: 'em' },
  { flag: 'isStruck', mark: '~~', tag: 'del' },
] as const;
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

function writeUnemphasised(spans: Span[]): string {
  const runs = runsOf(
    spans,
    (span) =>
      span.image ??
      span.formula ??
      (span.style.shift ? `${span.style.isCode} ${span.style.shift}` : span.style.isCode),
  );
  const parts = runs.map((run) => {
    const [{ image, formula, style }] = run;
    const text = run.map((span) => span.text).join('');
    if (formula) return `$${writeTex(formula.tex)}$`;
    if (image) return `![${escapeMarkdown(text)}](${destination(image.url)})`;
    const written = style.isCode
      ? wrap(text, (code) => writeCode(code, style.link !== undefined))
      : escapeMarkdown(text);
    return style.shift ? `<${style.shift}>${written}</${style.shift}>` : written;
  });
  return parts.join('');
}

/** Whether a mark counts as one between these two characters. */
function canFlank(outside: string = ' ', inside: string = ''): boolean {
  if (/[*~]/.test(outside + inside)) return /\s/.test(outside) && !/~/.test(inside);
  return !PUNCTUATION.test(inside) || /\s/.test(outside) || PUNCTUATION.test(outside);
}

function writeEmphasised(spans: Span[], level: number): string {
  const emphasis = EMPHASES[level];
  if (!emphasis) return writeLinks(spans);
  if (!spans.some((span) => span.style[emphasis.flag])) return writeEmphasised(spans, level + 1);
  const runs = runsOf(spans, (span) => span.style[emphasis.flag]);
  const texts = runs.map((run) => writeEmphasised(run, level + 1));
  const parts = texts.map((text, index) => {
    if (!runs[index]?.[0].style[emphasis.flag]) return text;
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

function writeLinks(spans: Span[]): string {
  const parts = runsOf(spans, (span) => span.style.link).map((run) => {
    const { link } = run[0].style;
    const text = writeUnemphasised(run);
    // A bracket after an exclamation mark would begin an image.
    if (!link) return run.at(-1) === spans.at(-1) ? text : text.replace(/!$/, '\\!');
    return wrap(text, (core) => `[${core}](${destination(link)})`);
  });
  return parts.join('');
}

/** Inline Markdown, in which a line feed stands for a forced break. */
export function writeSpans(spans: Span[]): string {
  return writeEmphasised(
    spans.filter((span) => span.image ?? span.text !== ''),
    0,
  );
}
