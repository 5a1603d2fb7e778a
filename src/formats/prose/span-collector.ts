import type { Span, Style } from './blocks.ts';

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
    const collapsed = source.replace(/[^\P{Cc}\t\n\f\r]/gu, '').replace(/[ \t\n\f\r\u2028\u2029]+/g, ' ');
    const text = this.#endsInSpace && collapsed.startsWith(' ') ? collapsed.slice(1) : collapsed;
    if (text !== '') this.add({ text, style });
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
    const end = this.#spans.findLastIndex((span) => span.image !== undefined || span.text.trim() !== '') + 1;
    this.#anchors = this.#spans
      .splice(end)
      .flatMap((span) => span.anchors ?? [])
      .concat(this.#anchors);
    this.#dropLastSpace();
    this.#endsInSpace = true;
    return this.#spans.splice(0);
  }

  #dropLastSpace(): void {
    const last = this.#spans.at(-1);
    if (last && !last.image && last.text.endsWith(' ')) last.text = last.text.slice(0, -1);
  }
}
