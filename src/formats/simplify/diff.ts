import { classPattern, hasClass } from '../../html/classes.ts';
import type { HtmlElement } from '../../html/tree.ts';

export type ChangeSign = '+' | '-';

/** A stretch of a listing's text that is marked as added or removed. */
export interface CodeChange {
  sign: ChangeSign;
  start: number;
  end: number;
}

const changeClass = (alone: string, verb: string): RegExp =>
  new RegExp(
    `${classPattern(`${alone} [\\w-]*(?:diff|line)-+${verb}(?:-line)?`).source}|\\bdiff ${verb}\\b`,
    'i',
  );

const ADDED = changeClass('ins inserted added', '(?:add|added|addition|ins|insert|inserted)');
const REMOVED = changeClass('del deleted removed', '(?:remove|removed|deletion|del|delete|deleted)');
// Every token of a listing is asked, so one quick test comes before the exact ones.
const MAY_BE_CHANGE = /ins|add|del|remove/;

export function readChangeSign(element: HtmlElement): ChangeSign | undefined {
  const { name } = element;
  if (name === 'ins') return '+';
  if (name === 'del' || name === 's' || name === 'strike') return '-';
  if (!hasClass(element, MAY_BE_CHANGE)) return undefined;
  if (hasClass(element, ADDED)) return '+';
  return hasClass(element, REMOVED) ? '-' : undefined;
}

/** A line that was changed only in part becomes two: as it was, and as it is. */
function writeLine(line: string, signs: (ChangeSign | undefined)[]): string {
  const marks = new Set(signs);
  if (!marks.has('+') && !marks.has('-')) return line && ` ${line}`;
  const without = (sign: ChangeSign): string =>
    line
      .split('')
      .filter((_character, place) => signs[place] !== sign)
      .join('');
  const versions = [`-${without('+')}`, `+${without('-')}`].filter(
    (version) => version.slice(1).trim() !== '',
  );
  return versions.join('\n') || (marks.has('+') ? '+' : '-');
}

/** Whether the page has written the signs itself. A list in YAML also starts its lines with a dash. */
function hasOwnSigns(text: string, changes: CodeChange[], language: string | undefined): boolean {
  if (language !== undefined && /diff|patch/.test(language))
    return changes.every(({ start, end }) => /^\s*[-+<>!]/.test(text.slice(start, end)));
  const areSigned = changes.every(({ sign, start, end }) =>
    text.slice(start, end).trimStart().startsWith(sign),
  );
  return areSigned && (language === undefined || changes.some(({ sign }) => sign === '+'));
}

/** A listing with a sign before each line, as in a unified diff. */
export function writeDiff(text: string, changes: CodeChange[], language: string | undefined): string {
  if (hasOwnSigns(text, changes, language)) return text;
  const signs = Array.from<ChangeSign | undefined>({ length: text.length });
  for (const { sign, start, end } of changes) signs.fill(sign, start, end);
  let start = 0;
  const lines = text.split('\n').map((line) => {
    const written = writeLine(line, signs.slice(start, start + Math.max(line.length, 1)));
    start += line.length + 1;
    return written;
  });
  return lines.join('\n');
}
