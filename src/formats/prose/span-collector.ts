import { isPlainText, type Span, type Style } from './blocks.ts';

// Most text has nothing to collapse, and testing for that is quicker than replacing.
const UNTIDY = /[^ -~\u00A0-\u2027\u202A-\uFFFF]| {2}/;
const CONTROL = /[^\t\n\f\r -~\u00A0-\uFFFF]/g;
// A single space needs no replacing.
const SPACES = /[ \t\n\f\r\u2028\u2029]{2,}|[\t\n\f\r\u2028\u2029]/g;
const BLANK = /^[ \n]*$/;

function collapse(text: string): string {
  return UNTIDY.test(text) ? text.replace(CONTROL, '').replace(SPACES, ' ') : text;
}

function isSeen(span: Span): boolean {
  return span.image !== undefined || span.text.trim() !== '';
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
    if (this.#endsInSpace && BLANK.test(source)) return;
    const collapsed = collapse(source);
    const text = this.#endsInSpace && collapsed.startsWith(' ') ? collapsed.slice(1) : collapsed;
    if (text === '') return;
    const last = this.#spans.at(-1);
    const continues = last?.style === style && isPlainText(last) && this.#anchors.length === 0;
    if (continues) last.text += text;
    else this.add({ text, style });
    this.#endsInSpace = text.endsWith(' ');
  }

  lineBreak(): void {
    this.#dropLastSpace();
    if (this.#spans.length > 0) this.add({ text: '\n', style: {} });
  }

  add(span: Span): void {
    if (this.#anchors.length > 0) span.anchors = this.#anchors.splice(0);
    this.#spans.push(span);
    this.#endsInSpace = !span.image && (span.text === '\n' || span.text.endsWith(' '));
  }

  /** Ends the paragraph. Empty when it had nothing to see. */
  take(): Span[] {
    if (this.#spans.length === 0) return [];
    const end = this.#spans.findLastIndex(isSeen) + 1;
    if (end < this.#spans.length) {
      const dropped = this.#spans.splice(end);
      this.#anchors = dropped.flatMap((span) => span.anchors ?? []).concat(this.#anchors);
    }
    this.#dropLastSpace();
    this.#endsInSpace = true;
    // No-break spaces at either end of a paragraph were only there for spacing.
    const [first] = this.#spans;
    const last = this.#spans.at(-1);
    if (first) first.text = first.text.trimStart();
    if (last) last.text = last.text.trimEnd();
    const spans = this.#spans;
    this.#spans = [];
    return spans;
  }

  #dropLastSpace(): void {
    const last = this.#spans.at(-1);
    if (last && !last.image && last.text.endsWith(' ')) last.text = last.text.slice(0, -1);
  }
}
