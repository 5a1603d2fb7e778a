import { FieldProblem } from '../../../formats/field-problem.ts';
import type { DateOrder } from '../../../site/pages/dates.ts';
import { declaredLanguage, readMetadata, saysNone } from '../../../site/pages/metadata.ts';
import type { Site } from '../../../site/site.ts';
import { splitFrontMatter, type FrontMatter } from '../../../site/sources/markdown/front-matter.ts';
import { markdownToHtml } from '../../../site/sources/markdown/markdown.ts';
import { readDateInName } from '../../../site/sources/markdown/naming.ts';
import { isDraft } from '../../../site/sources/markdown/publication.ts';
import { phrase } from '../../phrase.ts';
import {
  listChangedFields,
  setsMain,
  type Editable,
  type MetadataField,
  type PageEdits,
  type Writing,
} from '../changes.ts';
import { parse } from '../html/splice.ts';
import type { NewPage } from '../new-page.ts';
import type { Chosen } from '../page-state.ts';
import { listScripts } from '../scripts.ts';
import type { Composed, PageStart } from '../syntax.ts';
import { readField, setFieldIfSound, setKeyIfSound } from './fields.ts';
import { escapeWords, readHeading, setHeading } from './heading.ts';
import { EMPTY_FRONT_MATTER, joinParts, settleFrontMatter, splitParts, type MarkdownParts } from './parts.ts';

const OPENS_WITH_HEADING = /^\s*(?:# |<h1\b|\S.*\n=+[ \t]*(?:\n|$))/i;

function describeFault(frontMatter: FrontMatter | undefined): string | null {
  if (frontMatter?.syntax === 'toml') return 'It is TOML, which is changed here and not in the fields.';
  return frontMatter?.fault ? `Line ${frontMatter.fault.line}: ${frontMatter.fault.message}.` : null;
}

export function readMarkdown(text: string, file: string, dateOrder: DateOrder | undefined): Editable {
  const html = markdownToHtml(text, file);
  // Only the head is parsed, so that a body that is nested too deeply can still be mended.
  const head = parse(html.slice(0, html.indexOf('<body>')));
  const { title, author, description, keywords, date, dateText } = readMetadata(head, dateOrder);
  const { frontMatter, body: content } = splitParts(text);
  const frontMatterError = describeFault(splitFrontMatter(text).frontMatter);
  return { title, author, description, keywords, date, dateText, content, frontMatter, frontMatterError };
}

function setField(text: string, name: MetadataField, value: string): string {
  const edited = setFieldIfSound(text, name, value);
  if (edited !== undefined) return edited;
  if (describeFault(splitFrontMatter(text).frontMatter))
    throw new FieldProblem({ frontMatter: phrase('problems.frontMatter.mendFirst') });
  throw new FieldProblem({ [name]: phrase('problems.frontMatter.byHand') });
}

/** A title is changed where it came from. When a person changes it, a heading that only repeated it follows. */
function setTitle(text: string, file: string, title: string, { isTyped }: Writing): string {
  const { frontMatter, body } = splitParts(text);
  const [given, heading] = [readField(text, 'title'), readHeading(body, file)];
  if (title === '' && given === '' && heading !== '')
    throw new FieldProblem({ title: phrase('problems.edit.noTitle') });
  const isInHeading = title !== '' && (given === '' || (isTyped && heading === given));
  const reworded = isInHeading ? setHeading(body, file, title) : undefined;
  const edited = reworded === undefined ? text : joinParts({ frontMatter, body: reworded });
  const isGivenByHeading = reworded !== undefined && given === '' && readHeading(reworded, file) === title;
  return isGivenByHeading ? edited : setField(edited, 'title', title);
}

function listLiveScripts(body: string): string[] {
  const html = markdownToHtml(EMPTY_FRONT_MATTER + body);
  // This refuses a body that is nested too deeply to be searched.
  parse(html);
  return listScripts(html);
}

/** Puts back, at the end, the scripts that an edit left out. One that is only shown, as in code, may go. */
function keepScripts(before: string, after: string, input: Composed['input']): string {
  if (!/<script/i.test(before)) return after;
  const live = listLiveScripts(after);
  const lost = listLiveScripts(before).filter((script) => before.includes(script) && !live.includes(script));
  if (lost.length === 0) return after;
  const kept = lost.reduce((body, script) => `${body}${body.endsWith('\n') ? '' : '\n'}\n${script}\n`, after);
  const revived = listLiveScripts(kept);
  if (lost.every((script) => revived.includes(script))) return kept;
  throw new FieldProblem({ [input]: phrase('problems.markdown.scriptEnclosed') });
}

/** Markdown has no byline to overrule, so "none" need be written only against a date in the file's name. */
function settleNone(name: MetadataField, value: string, file: string): string {
  const canGo = name === 'author' || (name === 'date' && readDateInName(file) === undefined);
  return canGo && saysNone(value) ? '' : value;
}

/** Changes only the parts of a Markdown page's source that are asked for. */
export function applyToMarkdown(
  text: string,
  file: string,
  writing: Writing,
  dateOrder: DateOrder | undefined,
): Composed {
  const { changes, role } = writing;
  const now = readMarkdown(text, file, dateOrder);
  const input = setsMain(changes, now.content) ? 'main' : 'content';
  const { [input]: written = now.content, frontMatter: opening = now.frontMatter ?? '' } = changes;
  const frontMatter = opening === now.frontMatter ? opening : settleFrontMatter(opening);
  const body =
    role === 'admin' || written === now.content ? written : keepScripts(now.content, written, input);
  const edited = listChangedFields(changes, [now], dateOrder).reduce(
    (source, [name, value]) =>
      name === 'title'
        ? setTitle(source, file, value, writing)
        : setField(source, name, settleNone(name, value, file)),
    joinParts({ frontMatter, body }),
  );
  if (isDraft(edited, file) && !isDraft(text, file))
    throw new FieldProblem({ frontMatter: phrase('problems.frontMatter.withheld') });
  return { text: edited, input };
}

export function editMarkdown(site: Site, { file }: Chosen, text: string, writing: Writing): Composed {
  const composed = applyToMarkdown(text, file, writing, site.options.dateOrder);
  // This refuses a page that could not be shown.
  if (composed.text !== text) parse(markdownToHtml(composed.text, file));
  return composed;
}

export function declareLanguage(text: string, language: string): string {
  const isDeclared = declaredLanguage(parse(markdownToHtml(splitParts(text).frontMatter, ''))) !== undefined;
  return isDeclared ? text : (setKeyIfSound(text, 'lang', language) ?? text);
}

/** A new page's text may be a whole file, with its front matter. */
function splitNewText(text: string, frontMatter: string): MarkdownParts {
  const pasted = splitParts(text);
  if (pasted.frontMatter === '' || frontMatter === EMPTY_FRONT_MATTER) return { frontMatter, body: text };
  if (frontMatter !== '') throw new FieldProblem({ frontMatter: phrase('problems.frontMatter.twice') });
  return { frontMatter: settleFrontMatter(pasted.frontMatter), body: pasted.body };
}

/** A new page's title is its heading, unless its text opens with another or its front matter has a title. */
export function startMarkdown(
  site: Site,
  page: NewPage,
  _like: string | undefined,
  changes: PageEdits,
): PageStart {
  const { title = '', ...others } = changes;
  const input = setsMain(changes, '') ? 'main' : 'content';
  const text = (changes[input] ?? '').replace(/(?<=[^\n])$/, '\n');
  let { frontMatter, body } = splitNewText(text, settleFrontMatter(changes.frontMatter ?? ''));
  if (title !== '' && readField(frontMatter, 'title') === '' && !OPENS_WITH_HEADING.test(body)) {
    const words = readHeading(`# ${title}`, page.file) === title ? title : escapeWords(title);
    body = `# ${words}\n${/^[^\n]/.test(body) ? '\n' : ''}${body}`;
  }
  if (title !== '' && title !== (readField(frontMatter, 'title') || readHeading(body, page.file)))
    frontMatter = setField(frontMatter, 'title', title);
  // A translation has its language in its file's name.
  if (page.language !== site.options.language && !site.folder.sources.readName(page.file)?.variant)
    frontMatter = declareLanguage(frontMatter, page.language);
  return { text: '', changes: { ...others, [input]: body, frontMatter } };
}
