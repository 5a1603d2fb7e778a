import { md } from '../../formats/md.ts';
import { frontMatter } from '../../formats/prose/front-matter.ts';
import type { Document } from '../../formats/shapes.ts';
import { Problem } from '../../negotiation/index.ts';
import { findSection } from '../../site/content/outline.ts';
import { findLinkedSection, listSections, type NamedSection } from '../../site/content/section-names.ts';
import { readInLanguage, toPageOffer } from '../pages/page-offer.ts';
import type { SiteServices } from '../site-services.ts';
import { writeOutline } from './outline.ts';

/** A page, a document or a section of one, before it is cut into parts. It is plain data, so a process can send it. */
export interface SiteText {
  /** Its front matter: the title, the address to cite, and what else is known. */
  fields: Record<string, string | string[]>;
  body: string;
  isMarkdown: boolean;
  /** Empty where it has no sections. */
  outline: string;
  /** Says how this differs from what was asked for. */
  notice?: string;
}

/** Which part of a page or a document is wanted. A `section` that it lacks is an error, and a `fragment` is not. */
export interface WantedPlace {
  section?: string;
  /** From an address, as it was written there. */
  fragment?: string;
}

export interface PageTextRequest extends WantedPlace {
  id: string;
  baseUrl: string;
  language?: string;
}

/** A document as its `.md` address gives it, with the front matter apart. */
export async function toSiteText(document: Document): Promise<SiteText> {
  const resource = { model: {}, root: 'page', document: () => document };
  const markdown = await md.render?.(resource, { url: document.url, options: {}, warn: () => undefined });
  const body = (markdown as string).replace(/^---\n.*?\n---\n\n/s, '');
  return { fields: frontMatter(document), body, isMarkdown: true, outline: '' };
}

/** A term with no anchor is seldom asked for, and a table of contents is made of such. */
const isOutlined = ({ level, anchor }: NamedSection): boolean => level !== undefined || anchor !== undefined;

export async function readPageText(services: SiteServices, request: PageTextRequest): Promise<SiteText> {
  const { id, baseUrl, language, section: given, fragment } = request;
  const source = services.site.findPage(id);
  if (!source) throw new Problem(404, 'There is nothing at this address.');
  const reader = { baseUrl, language };
  const page = await readInLanguage(services, source, reader);
  const { root } = page.main;
  const sections = listSections(root);

  const isExact = given !== undefined && findSection(root, given) !== undefined;
  // An agent may copy a heading with its Markdown marks, or an anchor with its `#`.
  const written = given?.replace(/^#+\s*/, '') ?? fragment;
  const linked = isExact || !written ? undefined : findLinkedSection(root, sections, written);
  const section = isExact ? given : linked === 'page' ? undefined : linked?.name;
  if (given && !isExact && !linked) {
    const outline = writeOutline(sections.filter(isOutlined)) || 'It has no sections. Leave out `section`.';
    throw new Problem(404, `The page has no section called “${given}”.\n\n${outline}`);
  }

  const { options } = await toPageOffer(services, page, reader, { extent: 'main', section });
  const text = await toSiteText((await options.document?.()) as Document);
  const [from, to] = (section && findSection(root, section)) || [-1, Infinity];
  const inner = sections.filter((each) => each.start > from && each.start < to && isOutlined(each));
  const own = sections.find(({ start }) => start === from);
  const anchor = own?.anchor === undefined ? '' : `#${encodeURI(own.anchor.toWellFormed())}`;
  return {
    ...text,
    fields: {
      ...text.fields,
      url: `${String(text.fields.url)}${anchor}`,
      ...(own && { section: own.title }),
    },
    outline: writeOutline(inner),
    notice:
      fragment && !given && !linked ? `No section is at #${fragment}, so this is the whole page.` : undefined,
  };
}
