import type { Document } from '../shapes.ts';
import { cellLine } from '../table-rows.ts';

/** What is known about a document, each value on one line. */
export function frontMatter(document: Document): Record<string, string | string[]> {
  const { title, url, author, date, description, keywords, language } = document;
  const modified = document.modified?.toISOString();
  const fields = { title, url, author, date, modified, description, keywords, language };
  const known: Record<string, string | string[]> = {};
  for (const [name, value] of Object.entries(fields)) {
    const lines = Array.isArray(value) ? value.map(cellLine) : cellLine(value);
    if (lines.length > 0) known[name] = lines;
  }
  return known;
}

// YAML reads other starts as numbers, dates or syntax, and its older version reads these words as truth values.
const PLAIN_START = /^(?!(?:y|n|yes|no|on|off|true|false|null|e[-+]?\d+)$)\p{L}/iu;
const SYNTAX = /:(?: |$)| #/;
const UNPRINTABLE = /[\p{Cs}\uFFFE\uFFFF]/gu;

/** A JSON string is also a YAML string. The text is on one line, and has no control characters. */
function writeScalar(written: string): string {
  const text = written.replace(UNPRINTABLE, '\uFFFD');
  return PLAIN_START.test(text) && !SYNTAX.test(text) ? text : JSON.stringify(text);
}

/** A YAML library took longer over these few lines than a short page's Markdown did. */
export function writeYaml(fields: Record<string, string | string[]>): string {
  let yaml = '';
  for (const [name, value] of Object.entries(fields)) {
    const written = Array.isArray(value)
      ? value.map((item) => `\n  - ${writeScalar(item)}`).join('')
      : ` ${writeScalar(value)}`;
    yaml += `${name}:${written}\n`;
  }
  return yaml;
}
