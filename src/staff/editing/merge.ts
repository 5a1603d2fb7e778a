import { diff3Merge } from 'node-diff3';

// Two people's words within one paragraph or one field are never mixed: the result might be what neither meant.
const BLOCK_TAG =
  /(\n|<\/?(?:p|div|li|[duo]l|d[dt]|h[1-6]|t[dhr]|table|pre|blockquote|figure|section|body|head|title|meta)\b[^>]*>)/i;
const SPLITTERS = [
  (text: string) => text.split(/(?<=\n)/),
  (text: string) => text.split(BLOCK_TAG).filter(Boolean),
];

function mergeAt(level: number, mine: string, base: string, theirs: string): string | undefined {
  const split = SPLITTERS[level];
  if (!split) return undefined;
  let merged = '';
  for (const { ok, conflict } of diff3Merge(split(mine), split(base), split(theirs))) {
    const text = conflict
      ? mergeAt(level + 1, conflict.a.join(''), conflict.o.join(''), conflict.b.join(''))
      : ok?.join('');
    if (text === undefined) return undefined;
    merged += text;
  }
  return merged;
}

/** Both sets of changes to a page's source, or undefined if they touch the same block or field. */
export function mergeTexts(mine: string, base: string, theirs: string): string | undefined {
  if (theirs === base || theirs === mine) return mine;
  return mine === base ? theirs : mergeAt(0, mine, base, theirs);
}
