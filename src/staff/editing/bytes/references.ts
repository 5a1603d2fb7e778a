import { writeChanged, type TextChange } from '../../../html/changes.ts';
import { scanStartTags } from '../../../html/start-tags.ts';

const UNCOMMON = /[^\t\n\r -~]/gu;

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
  const tags = scanStartTags(writeChanged(page, changes));
  let tag = tags.next().value;
  const findElement = (offset: number): string | undefined => {
    while (tag && tag.end <= offset) tag = tags.next().value;
    return tag && tag.start <= offset ? tag.name : undefined;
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
