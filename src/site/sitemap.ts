import type { SiteFolder } from './files/folder.ts';
import { joinNames } from './files/names.ts';
import { descendants, parseXml, type XmlNode } from './files/xml.ts';

export interface SitemapNode {
  title: string;
  /** Relative to the base URL. A node without one is a label. */
  url: string | undefined;
  description: string | undefined;
  children: SitemapNode[];
}

/** A SobekCM navigation tree, not the list that search engines read. */
export interface Sitemap {
  file: string;
  nodes: SitemapNode[];
  /** In pixels. */
  width: number | undefined;
}

function toNodes(parent: XmlNode): SitemapNode[] {
  return descendants(parent, 'sitemapnode').map((node) => {
    const { title, url, description } = node.attributes;
    return { title: title || url || '', url, description: description || undefined, children: toNodes(node) };
  });
}

/** By its literal name or with `.sitemap` added, in `sitemaps/` or at the top. Throws when it is broken. */
export function readSitemap(name: string, folder: SiteFolder, webcontent: string): Sitemap | undefined {
  const file = [joinNames(webcontent, 'sitemaps'), webcontent]
    .flatMap((from) => [folder.findNamed(name, from), folder.findNamed(`${name}.sitemap`, from)])
    .find((found) => found !== undefined);
  if (!file) return undefined;
  const root = parseXml(folder.read(file).text, file);
  return { file, nodes: toNodes(root), width: Number.parseInt(root.attributes.width ?? '', 10) || undefined };
}
