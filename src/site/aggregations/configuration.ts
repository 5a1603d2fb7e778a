import { worded, type Phrase } from '../../formats/wording.ts';
import type { SiteFolder } from '../files/folder.ts';
import { looseName, nameOf, parentOf } from '../files/names.ts';
import { SiteError } from '../files/site-error.ts';
import { descendants, parseXml, textOf, type XmlNode } from '../files/xml.ts';
import { toLanguage } from '../language-tags.ts';
import type { Aggregation, ChildPage, LocalisedFile, LocalisedText } from './aggregation.ts';

const SECTIONS = ['settings', 'home', 'banner', 'browse', 'info', 'directives', 'highlights', 'results'];
// In SobekCM these are lists of digital items.
const ITEM_LISTS = ['all', 'new'];

function localisedTexts(parent: XmlNode, name: string): LocalisedText[] {
  return descendants(parent, name)
    .filter((node) => node.text)
    .map((node) => ({ language: toLanguage(node.attributes.lang), text: node.text }));
}

function toChild(node: XmlNode, code: string, files: LocalisedFile[]): ChildPage {
  const { visibility, location, parent } = node.attributes;
  const shown = (visibility ?? location)?.toUpperCase() ?? (node.name === 'info' ? 'NONE' : 'MAIN_MENU');
  return {
    code,
    kind: shown === 'NONE' ? 'info' : 'browse',
    isInMenu: shown !== 'NONE' && shown !== 'BROWSEBY',
    parent: parent ? looseName(parent) : undefined,
    labels: localisedTexts(node, 'title'),
    files,
  };
}

/** Reads `aggregations/<code>/<code>.xml`. Throws when it is not well-formed. */
export function readConfiguration(folder: SiteFolder, configuration: string): Aggregation {
  const home = parentOf(configuration);
  const sections = descendants(parseXml(folder.read(configuration).text, configuration), ...SECTIONS);
  const within = (section: string, name: string): XmlNode[] =>
    sections.filter((node) => node.name === section).flatMap((node) => descendants(node, name));
  const faults: SiteError[] = [];
  const fault = (node: XmlNode, wording: Phrase): void =>
    void faults.push(new SiteError(configuration, wording, { line: node.line }));

  const fileOf = (node: XmlNode | undefined): string | undefined => {
    if (!node?.text) return undefined;
    const file = folder.findNamed(node.text, home);
    if (file && !/\.xml$/i.test(file)) return file;
    const detail = `It names the file ${node.text}, which is missing.`;
    fault(node, worded('problems.fault.named', detail, { file: node.text }));
    return undefined;
  };
  const findFiles = (nodes: XmlNode[]): LocalisedFile[] =>
    nodes.flatMap((node) => {
      const file = fileOf(node);
      return file ? { file, language: toLanguage(node.attributes.lang) } : [];
    });

  const children = new Map<string, ChildPage>();
  for (const node of sections.filter(({ name }) => name === 'browse' || name === 'info')) {
    const code = looseName(textOf(node, 'code') ?? '');
    const files = findFiles(descendants(node, 'body'));
    if (files.length === 0 || ITEM_LISTS.includes(code)) continue;
    if (code) children.set(code, toChild(node, code, files));
    else fault(node, worded('problems.fault.noCode', 'A page has no code, so it has no address.'));
  }

  const directives = new Map<string, string>();
  for (const node of within('directives', 'directive')) {
    const name = textOf(node, 'code')?.replace(/^<%|%>$/g, '');
    const file = fileOf(descendants(node, 'source')[0]);
    if (name && file) directives.set(name.toUpperCase(), file);
  }

  const banners = within('banner', 'source');
  return {
    code: looseName(nameOf(home)),
    folder: home,
    configuration,
    homes: findFiles(within('home', 'body')),
    banners: findFiles(banners.filter((node) => !node.attributes.type)),
    frontBanners: findFiles(banners.filter((node) => node.attributes.type)),
    children: [...children.values()],
    skins: within('settings', 'webskins').flatMap((node) => looseName(node.text).match(/[^,;\s]+/g) ?? []),
    stylesheet: fileOf(within('settings', 'css')[0]),
    directives,
    highlights: within('highlights', 'highlight').map((node) => ({
      image: fileOf(descendants(node, 'source')[0]),
      link: textOf(node, 'link'),
      tooltips: localisedTexts(node, 'tooltip'),
      captions: localisedTexts(node, 'text'),
    })),
    faults,
  };
}
