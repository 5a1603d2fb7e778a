import { findStartTag } from '../../../html/start-tags.ts';
import { declaredLanguage } from '../../../site/pages/metadata.ts';
import { replaceText } from '../bytes/splice-bytes.ts';
import type { Syntax } from '../syntax.ts';
import { editHtml, startHtml } from './compose.ts';
import { findMainRange } from './main-range.ts';
import { mergeHtml } from './merge.ts';
import { relinkHtml } from './relink.ts';
import { parse, readEditable, readField, setField } from './splice.ts';

// The scanner passes over these, so it cannot say where they end.
const DOCTYPE_AND_COMMENTS = /^(?:\s*<[!?][^>]*>\n?)*/;

function declareLanguage(text: string, language: string): string {
  if (declaredLanguage(parse(text))) return text;
  const tag = findStartTag(text, 'html');
  if (!tag) return text.replace(DOCTYPE_AND_COMMENTS, `$&<html lang="${language}">\n`);
  const afterName = tag.start + '<html'.length;
  return `${text.slice(0, afterName)} lang="${language}"${text.slice(afterName)}`;
}

export const HTML_SYNTAX: Syntax = {
  name: 'html',
  read: (text, _file, dateOrder) => readEditable(text, dateOrder),
  findMainRange,
  edit: editHtml,
  start: startHtml,
  readField: (text, name) => readField(parse(text), name),
  setField,
  declareLanguage,
  merge: mergeHtml,
  relink: relinkHtml,
  rename: (text) => text,
  replaceText,
};
