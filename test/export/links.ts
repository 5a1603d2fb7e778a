// Finds the links of an exported site with parsers that did not write it.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { marked } from 'marked';
import { parse, type DefaultTreeAdapterTypes as Tree } from 'parse5';
import { SaxesParser } from 'saxes';

export const listFiles = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map((entry) => join(entry.parentPath, entry.name).slice(folder.length + 1))
    .sort();

function inHtml(html: string, url: string): string[] {
  const links: string[] = [];
  let base = url;
  function visit(node: Tree.Node): void {
    for (const { name, value } of 'attrs' in node ? node.attrs : []) {
      if (node.nodeName === 'base' && name === 'href') base = new URL(value, url).href;
      else if (['href', 'src', 'action', 'poster'].includes(name)) links.push(value);
      else if (name === 'srcset') links.push(...value.split(',').map((one) => one.trim().split(' ')[0]!));
      else if (name === 'content')
        links.push(...(/^(?:\d+; ?url=|(?=https?:))(.*)/i.exec(value)?.slice(1) ?? []));
    }
    if ('childNodes' in node) node.childNodes.forEach(visit);
  }
  visit(parse(html));
  return links.flatMap((link) => URL.parse(link, base)?.href ?? []);
}

/** A value in JSON or XML is an address, or HTML, or neither. */
const inValue = (value: string, url: string): string[] =>
  /^https?:\S+$/.test(value) ? [value] : value.includes('<') ? inHtml(value, url) : [];

function inJson(text: string, url: string): string[] {
  const links: string[][] = [];
  JSON.parse(text, (_name, value) => (typeof value === 'string' && links.push(inValue(value, url)), value));
  return links.flat();
}

function inXml(text: string, url: string): string[] {
  const values: string[] = [];
  const parser = new SaxesParser();
  parser.on('text', (value) => values.push(value));
  parser.on('opentag', ({ attributes }) => values.push(...Object.values<string>(attributes)));
  parser.write(text).close();
  return values.flatMap((value) => inValue(value, url));
}

function inMarkdown(text: string, url: string): string[] {
  const named = [...text.matchAll(/^(?:url|index|Sitemap): (http.*)$|one file, `(.*)`/gm)];
  return [
    ...named.map((match) => match[1] ?? match[2]!),
    ...inHtml(marked.parse(text, { async: false }), url),
  ];
}

const inStyles = (text: string, url: string): string[] =>
  [...text.matchAll(/url\(["']?([^"')]+)/g)].flatMap(([, link]) => URL.parse(link!, url)?.href ?? []);

const READERS: [RegExp, (text: string, url: string) => string[]][] = [
  [/\.html?$/, inHtml],
  [/\.json(?:feed)?$/, inJson],
  [/\.(?:xml|rss|atom)$/, inXml],
  [/\.md$|(?:llms[^/]*|robots)\.txt$/, inMarkdown],
  [/\.css$/, inStyles],
];

/**
 * The paths under the base URL that are linked to and that a plain file server lacks, each with a file that links
 * there. A query that asks a server for something counts too, since a file server would ignore it.
 */
export function findBrokenLinks(folder: string, baseUrl: string, isRead = (_file: string) => true) {
  const files = new Set(listFiles(folder));
  const broken = new Map<string, string>();
  for (const file of [...files].filter(isRead)) {
    const read = READERS.find(([name]) => name.test(file))?.[1];
    const url = baseUrl + file.split('/').map(encodeURIComponent).join('/');
    for (const link of new Set(read?.(readFileSync(join(folder, file), 'utf8'), url))) {
      if (!link.startsWith(baseUrl)) continue;
      const [, written = '', query = ''] = /^([^?#]*)(\?[^#]*)?/.exec(link.slice(baseUrl.length))!;
      const path = decodeURIComponent(written).replace(/(?<=^|\/)$/, 'index.html');
      const needsServer = /[?&](?:l|variant|after|part|format|keyword|author|folder|sort)=/.test(query);
      if (needsServer || !files.has(path)) broken.set(path + (needsServer ? query : ''), file);
    }
  }
  return broken;
}
