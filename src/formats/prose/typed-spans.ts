import { group } from '../simplify/math-text.ts';
import { SHIFT_SIGNS } from '../simplify/text-effects.ts';
import type { Span } from './blocks.ts';

// Ordinal endings, trade marks and note signs read rightly on the line.
const PLAIN_WHEN_RAISED = /^(?:st|nd|rd|th|er|re|ème|TM|[®™©*†‡°ºª]+|\[.*\]|\(.*\)|)$/;
const FOOTNOTE_MARK = /^\w{1,3}$/;

function joinRuns(spans: Span[], isAlike: (first: Span, second: Span) => boolean): Span[] {
  const joined: Span[] = [];
  for (const span of spans) {
    const last = joined.at(-1);
    if (last && last.style.link === span.style.link && isAlike(last, span)) last.text += span.text;
    else joined.push({ ...span });
  }
  return joined;
}

function markShift(core: string, { style: { shift, link } }: Span): string {
  if (!shift || PLAIN_WHEN_RAISED.test(core)) return core;
  const isFootnote = shift === 'sup' && link?.includes('#') && FOOTNOTE_MARK.test(core);
  return isFootnote ? `[^${core}]` : SHIFT_SIGNS[shift] + group(core);
}

/** Rewrites the core of each span, which is its text without the white space around it. */
function rewriteCores(spans: Span[], rewrite: (core: string, span: Span) => string): void {
  for (const span of spans) {
    const core = span.text.trim();
    if (core !== '') span.text = span.text.replace(core, () => rewrite(core, span));
  }
}

/** Raised, lowered and struck text as one would type it, since 10 to the 6th must not become 106. */
export function typeSpans(source: Span[]): Span[] {
  if (!source.some(({ style }) => style.shift ?? style.isStruck)) return source;
  const isShiftedAlike = ({ style: one }: Span, { style: other }: Span): boolean =>
    !!one.shift && one.shift === other.shift && one.isStruck === other.isStruck;
  const shifted = joinRuns(source, isShiftedAlike);
  rewriteCores(shifted, markShift);
  for (const [place, span] of shifted.entries()) {
    // A digit on the line must not lengthen the exponent before it.
    const runsOn = span.style.shift && /\d$/.test(span.text) && /^\d/.test(shifted[place + 1]?.text ?? '');
    if (runsOn) span.text += ' ';
  }
  const struck = joinRuns(shifted, (one, other) => !!one.style.isStruck && !!other.style.isStruck);
  rewriteCores(struck, (core, { style }) => (style.isStruck ? `~~${core}~~` : core));
  return struck;
}
