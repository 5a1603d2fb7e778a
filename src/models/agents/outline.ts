import { escapeMarkdown } from '../../formats/prose/markdown-spans.ts';
import type { NamedSection } from '../../site/content/section-names.ts';
import { shorten } from '../llms/page-folders.ts';

const ROOM = 6000;
const LONGEST_TITLE = 80;
const LONGEST_TERM = 50;

type OutlineSection = Pick<NamedSection, 'title' | 'name' | 'level'>;

function writeLines(sections: OutlineSection[]): string[] {
  const above: number[] = [];
  return sections.map(({ title, name, level }) => {
    while (level !== undefined && (above.at(-1) ?? 0) >= level) above.pop();
    const margin = '  '.repeat(above.length);
    if (level !== undefined) above.push(level);
    const shown = escapeMarkdown(shorten(title, level === undefined ? LONGEST_TERM : LONGEST_TITLE));
    return `${margin}- ${name === title ? '' : `${shown}: `}${JSON.stringify(name)}\n`;
  });
}

/** A list of sections by the names that `read` takes. Terms, and then the lowest headings, give way where it is long. */
export function writeOutline(sections: OutlineSection[]): string {
  if (sections.length === 0) return '';
  let shown = sections;
  let lines = writeLines(shown);
  for (let deepest = 6; deepest > 0 && Buffer.byteLength(lines.join('')) > ROOM; deepest--) {
    const fewer = shown.filter(({ level }) => level !== undefined && level <= deepest);
    // The page's title alone is no outline.
    if (fewer.length < 2) break;
    shown = fewer;
    lines = writeLines(shown);
  }
  let room = ROOM;
  const fitting = lines.filter((line) => (room -= Buffer.byteLength(line)) >= 0);
  const hidden = sections.length - fitting.length;
  const rest =
    hidden > 0 ? `\n${hidden} more are not shown. Any heading or defined term can be asked for.\n` : '';
  return `Outline. To read one section, give its quoted name as \`section\`:\n\n${fitting.join('')}${rest}`;
}
