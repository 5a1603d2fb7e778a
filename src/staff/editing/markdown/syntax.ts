import { Problem } from '../../../formats/problem.ts';
import { decode, decodeText } from '../../../site/files/decode.ts';
import { markdownToHtml } from '../../../site/sources/markdown/markdown.ts';
import { nameByFile } from '../../../site/sources/markdown/naming.ts';
import { phrase } from '../../phrase.ts';
import { replaceText } from '../bytes/splice-bytes.ts';
import type { Syntax } from '../syntax.ts';
import { declareLanguage, editMarkdown, readMarkdown, startMarkdown } from './compose.ts';
import { readField, setFieldIfSound } from './fields.ts';
import { mergeMarkdown } from './merge.ts';
import { splitParts } from './parts.ts';
import { relinkMarkdown } from './relink.ts';

/** A character that the file's encoding lacks becomes a reference, which neither code nor front matter can hold. */
function replaceMarkdown(bytes: Buffer, text: string): Buffer {
  // A `<meta charset>` in Markdown is an example, and declares nothing.
  const written = replaceText(bytes, text, decode(bytes));
  const readBack = decodeText(written);
  if (readBack === text || markdownToHtml(readBack, '') === markdownToHtml(text, '')) return written;
  throw new Problem(422, phrase('problems.page.encoding', { encoding: decode(bytes).encoding }));
}

/** Broken front matter is left for a person to mend. */
const setField: Syntax['setField'] = (text, name, value) => setFieldIfSound(text, name, value) ?? text;

function renameMarkdown(text: string, from: string, to: string): string {
  const [old, fresh] = [readMarkdown(text, from, undefined), readMarkdown(text, to, undefined)];
  const dated = old.dateText && old.dateText !== fresh.dateText ? setField(text, 'date', old.dateText) : text;
  const title = old.title ?? nameByFile(from);
  return title === (fresh.title ?? nameByFile(to)) ? dated : setField(dated, 'title', title);
}

export const MARKDOWN_SYNTAX: Syntax = {
  name: 'markdown',
  read: readMarkdown,
  findMainRange: (_site, _source, _variant, text) => [splitParts(text).frontMatter.length, text.length],
  edit: editMarkdown,
  start: startMarkdown,
  readField,
  setField,
  declareLanguage,
  merge: mergeMarkdown,
  relink: relinkMarkdown,
  rename: renameMarkdown,
  replaceText: replaceMarkdown,
};
