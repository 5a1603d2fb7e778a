import { escapeUTF8 } from 'entities';
import { FieldProblem } from '../../../formats/field-problem.ts';
import { replaceAttribute } from '../../../html/changes.ts';
import { withUnixLines } from '../../../html/space.ts';
import { scanStartTags } from '../../../html/start-tags.ts';
import type { HtmlElement } from '../../../html/tree.ts';
import { SiteError } from '../../../site/files/site-error.ts';
import { readCredits, type Credits } from '../../../site/pages/credits/credits.ts';
import type { DateOrder } from '../../../site/pages/dates.ts';
import { mask, unmask } from '../../../site/pages/directives.ts';
import { findEvents, listEventDays } from '../../../site/pages/events/events.ts';
import { readLinkedData } from '../../../site/pages/linked-data.ts';
import type { MetadataTag, Markup } from '../../../site/pages/markup.ts';
import { fieldsFor, readMetadata } from '../../../site/pages/metadata.ts';
import { readMarkup } from '../../../site/pages/read-markup.ts';
import { readNaming } from '../../../site/pages/short-title.ts';
import { closeField } from './unclosed.ts';
import { listChangedFields, type Editable, type PageEdits, type MetadataField } from '../changes.ts';

// What must come before a new field. The tree holds no doctype or comment. A `<!--#` is an include, which may be content.
const PROLOGUE = /^(?:\s*<(?:\?xml|!doctype|html|head)(?:\s[^>]*)?>|\s*<!--(?!#)(?:(?!-->)[^])*-->)*/i;

/** Directives stay directives, and all else stays text. An apostrophe needs no escape, and reads better without. */
function escapeValue(value: string): string {
  return unmask(mask(value).replace(/[&<>"]/g, escapeUTF8));
}

export function parse(text: string): Markup {
  try {
    return readMarkup(text, '');
  } catch (error) {
    throw error instanceof SiteError ? new FieldProblem({ content: error.message }) : error;
  }
}

export function indentAt(text: string, offset: number): string {
  return /[ \t]*$/.exec(text.slice(Math.max(offset - 200, 0), offset))?.[0] ?? '';
}

export function readEditable(
  text: string,
  dateOrder: DateOrder | undefined,
  markup: Markup = parse(text),
): Editable {
  const { title, author, description, keywords, date, dateText } = readMetadata(markup, dateOrder);
  const content = withUnixLines(text.slice(...markup.bodyRange));
  return { title, author, description, keywords, date, dateText, content };
}

/** Keeps the tag's name and its other attributes. */
function rewrite(text: string, { element, start, end }: MetadataTag, value: string): string {
  const tag = mask(text.slice(start, end));
  const content = `content="${value}"`;
  const withContent = (): string => {
    const changed = replaceAttribute(tag, 'content', (space) => space + content);
    return changed.includes(content) ? changed : tag.replace(/\s*\/?>$/, (ending) => ` ${content}${ending}`);
  };
  const withText = (): string =>
    tag.slice(0, tag.indexOf('>') + 1) + value + tag.slice(tag.lastIndexOf('</'));
  const written = element === 'meta' ? withContent() : withText();
  return text.slice(0, start) + unmask(written) + text.slice(end);
}

/** A tag that has a line to itself takes the line with it. */
function remove(text: string, { start, end }: MetadataTag): string {
  const from = start - indentAt(text, start).length;
  const rest = /^[ \t]*\n/.exec(text.slice(end, end + 200))?.[0];
  const isAlone = rest !== undefined && /^\n?$/.test(text[from - 1] ?? '');
  return isAlone
    ? text.slice(0, from) + text.slice(end + rest.length)
    : text.slice(0, start) + text.slice(end);
}

function insert(text: string, { fields, bodyRange }: Markup, name: MetadataField, value: string): string {
  const last = fields.findLast((field) => field.end <= bodyRange[0]);
  const isXmlStyle = ({ name: tagName, attributes, end }: HtmlElement): boolean =>
    tagName === 'meta' ? text.endsWith('/>', end) : tagName === 'html' && 'xmlns' in attributes;
  const ending = [...scanStartTags(text.slice(0, bodyRange[0]))].some(isXmlStyle) ? ' />' : '>';
  const tag =
    name === 'title' ? `<title>${value}</title>` : `<meta name="${name}" content="${value}"${ending}`;
  const at = last?.end ?? PROLOGUE.exec(text)?.[0].length ?? 0;
  if (at === 0) return `${tag}\n${text}`;
  return text.slice(0, at) + '\n' + (last ? indentAt(text, last.start) : '') + tag + text.slice(at);
}

export function setField(source: string, name: MetadataField, value: string): string {
  const before = parse(source);
  const standIns = fieldsFor(before.fields, name);
  const text = before.fields
    .filter((field) => field.name === name || standIns.includes(field))
    .reduceRight(closeField, source);
  const markup = text === source ? before : parse(text);
  const tags = fieldsFor(markup.fields, name);
  if (value === '') {
    // Without its own tag, a field would take its value from the next that stands in for it.
    return tags.length === 0 ? text : setField(tags.reduceRight(remove, text), name, '');
  }
  const [first = markup.fields.find((field) => field.name === name), ...others] = tags;
  return first
    ? rewrite(others.reduceRight(remove, text), first, escapeValue(value))
    : insert(text, markup, name, escapeValue(value));
}

export function setContent(source: string, content: string): string {
  const { fields, bodyRange } = parse(source);
  // A title that only the body's first tag ends would take in the new content.
  const head = fields
    .filter((field) => field.end === bodyRange[0])
    .reduceRight(closeField, source.slice(0, bodyRange[0]));
  const edited = head + content + source.slice(bodyRange[1]);
  parse(edited);
  return edited;
}

/** A field's tags as they are written, so that `setField` can give another text the same. */
export function readField({ fields }: Markup, name: MetadataField): string {
  const own = fields.filter((field) => field.name === name);
  const values = (own.length > 0 ? own : fieldsFor(fields, name)).map(({ value }) => value.trim());
  return values.join(name === 'keywords' ? ', ' : '; ');
}

/**
 * The author and date from the page's byline. A client that sends the whole model back repeats them, and that is no
 * change.
 */
export function readShown(markup: Markup, dateOrder: DateOrder | undefined): Partial<Credits> {
  const linked = readLinkedData(markup.linkedData);
  const metadata = readMetadata(markup, dateOrder, linked);
  const eventDays = listEventDays(findEvents(markup, linked, dateOrder));
  return readCredits(markup, metadata, readNaming(markup, metadata, linked).headline, dateOrder, eventDays);
}

/** Changes only the parts of a page's source that are asked for. Its lines must end in `\n`. */
export function applyChanges(text: string, changes: PageEdits, dateOrder: DateOrder | undefined): string {
  const markup = parse(text);
  const now = readEditable(text, dateOrder, markup);
  const shown = changes.author || changes.date ? { ...now, ...readShown(markup, dateOrder) } : now;
  const changed = listChangedFields(changes, [now, shown], dateOrder);

  const { content = now.content } = changes;
  const edited = content === now.content ? text : setContent(text, content);
  return changed.reduce((source, [name, value]) => setField(source, name, value), edited);
}

export function blankPage(language: string): string {
  return `<!doctype html>\n<html lang="${language}">\n<head>\n<meta charset="utf-8">\n<title></title>\n</head>\n<body></body>\n</html>\n`;
}
