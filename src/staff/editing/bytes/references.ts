import { TEXT_ENDS } from '../../../html/text-ends.ts';
import type { TextChange } from './differences.ts';

interface CodeRange {
  element: string;
  start: number;
  end: number;
}

const UNCOMMON = /[^\t\n\r -~]/gu;

export function applyChanges(text: string, changes: readonly TextChange[]): string {
  const pieces = changes.map(
    (change, index) => text.slice(changes[index - 1]?.end ?? 0, change.start) + change.text,
  );
  return pieces.join('') + text.slice(changes.at(-1)?.end ?? 0);
}

/** The scripts and style sheets that are not in comments. */
function* findCode(html: string): Generator<CodeRange, undefined> {
  const opening = /<!--[^]*?(?:-->|$)|<(script|style)(?=[\s>])/gi;
  for (let found = opening.exec(html); found; found = opening.exec(html)) {
    const element = found[1]?.toLowerCase() ?? '';
    const end = TEXT_ENDS.get(element)?.(html, found.index);
    if (end === undefined) continue;
    opening.lastIndex = end;
    yield { element, start: found.index, end };
  }
}

/** Scripts and style sheets do not read HTML's references, and have escapes of their own. */
function writeReference(character: string, element: string | undefined): string {
  const code = character.codePointAt(0) ?? 0;
  if (element === 'style') return `\\${code.toString(16)} `;
  if (element !== 'script') return `&#${code};`;
  return character.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** The same changes to a page, with references for the characters that cannot be written as they are. */
export function withReferences(
  page: string,
  changes: readonly TextChange[],
  isWritable: (character: string) => boolean,
): TextChange[] {
  const blocks = findCode(applyChanges(page, changes));
  let block = blocks.next().value;
  const findElement = (offset: number): string | undefined => {
    while (block && block.end <= offset) block = blocks.next().value;
    return block && block.start <= offset ? block.element : undefined;
  };
  let growth = 0;
  return changes.map(({ start, end, text }) => {
    const newStart = start + growth;
    growth += text.length - (end - start);
    const written = text.replace(UNCOMMON, (character, offset: number) =>
      isWritable(character) ? character : writeReference(character, findElement(newStart + offset)),
    );
    return { start, end, text: written };
  });
}
