import type { HtmlElement } from '../../html/tree.ts';

/** GitHub's five alerts, with their names and colours. */
export const NOTE_KINDS = {
  note: { label: 'Note', color: '#0969da' },
  tip: { label: 'Tip', color: '#1a7f37' },
  important: { label: 'Important', color: '#8250df' },
  warning: { label: 'Warning', color: '#9a6700' },
  caution: { label: 'Caution', color: '#cf222e' },
};

export type NoteKind = keyof typeof NOTE_KINDS;

function mapWords(words: Partial<Record<NoteKind, string>>): Map<string, NoteKind> {
  return new Map(
    Object.entries(words).flatMap(([kind, list]) => list.split(' ').map((word) => [word, kind as NoteKind])),
  );
}

/** A title that is one of these says no more than the kind does. */
const NAMES = mapWords({
  note: 'note info',
  tip: 'tip hint',
  important: 'important',
  warning: 'warning attention',
  caution: 'caution danger',
});
/** These name a kind only beside a word for a box, as in `alert-success`. */
const OTHER_WORDS = mapWords({
  note: 'seealso todo example question abstract primary',
  tip: 'success',
  warning: 'warn',
  caution: 'error failure bug emergency critical',
});
const BOX_WORD =
  /admonition|callout|alert|notecard|notice|hint|aside|custom-block|box-(?:note|tip|warning)|(?:note|tip|warning)-?box/;
const BOX_CLASS = /^(?:admonition|callout|notecard|notice|[a-z]+-callout-card)$/;
const PART_WORD = /title|head|icon|content|body|text|label|inner|link|wrap|container/;
// `city-warning-text` is a whole box, although `alert-text` is a part of one and `text-warning` a colour.
const WARNING_TEXT = /(?:^|\s)[a-z]+-warning-text(?:\s|$)/;
const PLAIN_DETAILS = /(?:^|\s)details/;
// Every block of a page is asked, so one quick test comes before the exact ones.
const MAY_BE_NOTE =
  /not[ei]|tip|hint|import|warn|attent|caution|danger|admon|callout|alert|aside|custom-block/i;
const ROLES = mapWords({ note: 'doc-notice', tip: 'doc-tip' });

export function isNoteKind(value: string | undefined): value is NoteKind {
  return value !== undefined && Object.hasOwn(NOTE_KINDS, value);
}

/** The kind that a title such as "Warning:" or "[Note]" names, if it says nothing else. */
export function readKindName(text: string): NoteKind | undefined {
  return NAMES.get(/^[^\p{L}\p{N}]*(\p{L}+)[^\p{L}\p{N}]*$/u.exec(text)?.[1]?.toLowerCase() ?? '');
}

/** The kind that a generator means by a word such as `info` or `bug`, where that is known to name a note. */
export function readKindWord(word: string): NoteKind | undefined {
  return NAMES.get(word) ?? OTHER_WORDS.get(word);
}

/** What opens a note where there are no alerts. It goes before the note's title, or stands alone. */
export function nameNote(kind: NoteKind, { hasTitle }: { hasTitle: boolean }): string {
  if (!hasTitle) return NOTE_KINDS[kind].label;
  return kind === 'note' ? '' : `${NOTE_KINDS[kind].label}: `;
}

/** The kind follows the word for a box, as in `starlight-aside--tip`, or opens the class, as in `tip-box`. */
function listKindWords(name: string): string[] {
  const words = name.replace(/box/, '-box').split(/[_-]+/);
  const place = words.findIndex((word) => word === 'box' || BOX_WORD.test(word));
  return place === 1 ? words : words.slice(place);
}

/** `alert alert-info`, `box-warning` and `book-hint danger` each have a word for a box and one for its kind. */
function readClasses(list: string, type: string): NoteKind | undefined {
  const classes = list.split(/\s+/).filter((name) => !PART_WORD.test(name));
  const boxes = classes.filter((name) => BOX_WORD.test(name));
  const words = boxes.length > 0 ? [type, ...classes, ...boxes.flatMap(listKindWords)] : [];
  // "hint" is a kind to one tool, and a box of any kind to another.
  const ofBox = words.map((word) => (word === 'hint' ? undefined : readKindWord(word)));
  // Almost anything may be called "info".
  const alone = classes.map((name) => (name === 'info' ? undefined : NAMES.get(name)));
  const plain = classes.some((name) => BOX_CLASS.test(name)) ? 'note' : undefined;
  return ofBox.find(Boolean) ?? alone.find(Boolean) ?? plain;
}

/** The kind of note that an element's role, classes or data say it is. */
export function readNoteKind({ name, attributes }: HtmlElement): NoteKind | undefined {
  const { role, class: classes } = attributes;
  if (role !== undefined && ROLES.has(role)) return ROLES.get(role);
  if (classes === undefined || !MAY_BE_NOTE.test(classes)) return undefined;
  // Some themes draw every <details> as a note.
  if (name === 'details' && PLAIN_DETAILS.test(classes)) return undefined;
  if (WARNING_TEXT.test(classes)) return 'warning';
  const type = attributes['data-callout'] ?? attributes['data-callout-type'] ?? attributes['data-type'] ?? '';
  return readClasses(classes.toLowerCase(), type.toLowerCase());
}
