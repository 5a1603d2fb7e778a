import type { TextRange } from '../../html/changes.ts';
import type { HtmlElement } from '../../html/tree.ts';
import type { Fragment, Link } from './fragment.ts';

/** A `<meta>`, a `<title>` or the head's `<code>`, and where it stands in the text. */
export interface MetadataTag {
  /** Lower-cased. */
  name: string;
  value: string;
  element: 'meta' | 'title' | 'code';
  start: number;
  end: number;
}

/** A whole document or a fragment, taken apart. Directives are left as they were written. */
export interface Markup {
  fields: MetadataTag[];
  /** The text of each JSON-LD script. */
  linkedData: string[];
  /** The `<link>` elements of the head. */
  headLinks: HtmlElement[];
  /** The links, styles, scripts and meta tags that belong in the final head. */
  head: Fragment;
  body: Fragment;
  /** Where the body's content starts and ends in the text. */
  bodyRange: TextRange;
  htmlAttributes: Record<string, string>;
  bodyAttributes: Record<string, string>;
  baseHref: string | undefined;
  /** The text of the first heading. */
  heading: string | undefined;
  /** Every heading in the body, in order. */
  headings: HtmlElement[];
  /** Whether it has an `<h1>`. For a page that has no chrome, whether a heading at its top is its title. */
  hasMainHeading: boolean;
  hasCanonicalLink: boolean;
  /** Whether it sets colours, which may assume a light background. */
  hasOwnStyles: boolean;
  /** Whether it links a style sheet, or holds a whole one. */
  hasStyleSheet: boolean;
  /** Whether it has a doctype, or an `<html>`, `<head>` or `<body>` tag. */
  isDocument: boolean;
  isFrameset: boolean;
  source: string;
  /** The whole source, less the elements of the head. Directives in it have their brackets hidden: see `mask`. */
  tree: HtmlElement;
  /** The names that occur in the source, which save looking through the tree for what is not there. */
  elementNames: Set<string>;
  attributeNames: Set<string>;
  /** Which of the microformats `entry`, `event`, `feed` and `enclosure` it names, in the old spelling or the new. */
  microformats: Set<string>;
  /** How deeply its elements are nested. */
  depth: number;
  /** Every address in the source, in order. */
  links: Link[];
  /** Where more can be put into the head, before and after what is there. */
  headRange: TextRange;
}
