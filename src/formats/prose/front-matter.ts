import type { Document } from '../shapes.ts';
import { cellLine } from '../table-rows.ts';

/** What is known about a document, each value on one line. */
export function frontMatter(document: Document): Record<string, string | string[]> {
  const { title, url, author, date, modified, description, keywords, language } = document;
  const fields = {
    title,
    url,
    author,
    date,
    modified: modified?.toISOString(),
    description,
    keywords,
    language,
  };
  const entries = Object.entries(fields).map(
    ([name, value]) => [name, Array.isArray(value) ? value.map(cellLine) : cellLine(value)] as const,
  );
  return Object.fromEntries(entries.filter(([, value]) => value.length > 0));
}
