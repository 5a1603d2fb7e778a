import type { Span, Style } from './blocks.ts';

// Most text has nothing to collapse, and testing for that is quicker than replacing.
const UNTIDY = /[^ -~\u00A0-\u2027\u202A-\uFFFF]| {2}/;

function collapse(text: string): string {
  if (!UNTIDY.test(text)) return text;
  return text.replace(/[^\P{Cc}\t\n\f\r]/gu, '').replace(/[ \t\n\f\r\u2028\u2029]+/g, ' ');
}

/** Gathers the spans of one paragraph at a time, collapsing white space as a browser does. */
export class SpanCollector {
  #spans: Span[] = [];
  #anchors: string[] = [];
  #endsInSpace = true;

  /** Marks whatever comes next, even in a later paragraph. */
  anchor(name: string | undefined): void {
    if (name) this.#anchors.push(name);
  }

  text(source: string, style: Style): void {
    if (source === '\n' && this.#endsInSpace) return;
    const collapsed = collapse(source);
    const text = this.#endsInSpace && collapsed.startsWith(' ') ? collapsed.slice(1) : collapsed;
    if (text === '') return;
    const last = this.#spans.at(-1);
    const continues = last?.style === style && !last.image && !last.formula && this.#anchors.length === 0;
    if (continues) last.text += text;
    else this.add({ text, style });
    this.#endsInSpace = text.endsWith(' ');
  }

  lineBreak(): void {
    this.#dropLastSpace();
    if (this.#spans.length > 0) this.add({ text: '\n', style: {} });
  }

  add(span: Span): void {
    this.#spans.push(this.#anchors.length > 0 ? { ...span, anchors: this.#anchors.splice(0) } : span);
    this.#endsInSpace = !span.image && (span.text === '\n' || span.text.endsWith(' '));
  }

  /** Ends the paragraph. Empty when it had nothing to see. */
  take(): Span[] {
    if (this.#spans.length === 0) return [];
    const end = this.#spans.findLastIndex((span) => span.image !== undefined || span.text.trim() !== '') + 1;
    this.#anchors = this.#spans
      .splice(end)
      .flatMap((span) => span.anchors ?? [])
      .concat(this.#anchors);
    this.#dropLastSpace();
    this.#endsInSpace = true;
    // No-break spaces at either end of a paragraph only made room.
    const [first] = this.#spans;
    const last = this.#spans.at(-1);
    if (first) first.text = first.text.trimStart();
    if (last) last.text = last.text.trimEnd();
    return this.#spans.splice(0);
  }

  #dropLastSpace(): void {
    const last = this.#spans.at(-1);
    if (last && !last.image && last.text.endsWith(' ')) last.text = last.text.slice(0, -1);
  }
}
