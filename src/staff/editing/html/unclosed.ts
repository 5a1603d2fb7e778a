import { mask } from '../../../site/pages/directives.ts';
import type { MetadataTag } from '../../../site/pages/markup.ts';

// These are patterns because they guess at what the author meant, where the parser reads what a browser would.
const WELL_FORMED_TAG = /^<\w+(?:\s+[\w:.-]+(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s"'>]+))?)*\s*\/?>$/;
/** A tag up to the end of a value that has lost its closing quote, and runs on into the next tag. */
const OPEN_QUOTE = /^<(?:[^"'>]|"[^">]*"|'[^'>]*')*(["'])(?:(?!\1)[^>])*?(?=\s*\/?>(?:(?!\1)[^<])*<[a-z/!])/i;

function closeMeta(tag: string): string {
  const [start, quote] = OPEN_QUOTE.exec(mask(tag)) ?? [];
  const runsOn = !WELL_FORMED_TAG.test(mask(tag)) || /<\/head|<body/i.test(tag);
  return start && runsOn ? tag.slice(0, start.length) + quote + tag.slice(start.length) : tag;
}

function closeElement(written: string, element: string): string {
  if (new RegExp(`</${element}[^<>]*>$`, 'i').test(written)) return written;
  const endTag = `</${written.slice(1, 1 + element.length)}>`;
  if (/^<[^<>]*\/>$/.test(written)) return written.replace(/\s*\/>$/, `>${endTag}`);
  const content = written.trimEnd();
  return content + endTag + written.slice(content.length);
}

/** Adds the end tag or the quote that a field lacks, so that replacing its value takes nothing else away. */
export function closeField(text: string, { element, start, end }: MetadataTag): string {
  const written = text.slice(start, end);
  const closed = element === 'meta' ? closeMeta(written) : closeElement(written, element);
  return text.slice(0, start) + closed + text.slice(end);
}
