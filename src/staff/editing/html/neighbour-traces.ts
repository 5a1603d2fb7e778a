import { escapeUTF8 } from 'entities';
import { removalOf, writeChanged, type TextChange, type TextRange } from '../../../html/changes.ts';
import { findElements, findInside, type HtmlElement } from '../../../html/tree.ts';
import type { Box } from '../../../site/content/alone/boxes.ts';
import { findComments } from '../../../site/content/alone/comments.ts';
import { Layout } from '../../../site/content/alone/layout.ts';
import { findHeadline } from '../../../site/content/headline.ts';
import { readRuns } from '../../../site/content/runs.ts';
import { readLinkedData } from '../../../site/pages/linked-data.ts';
import type { Markup } from '../../../site/pages/markup.ts';
import type { Page } from '../../../site/pages/page.ts';
import { readMarkup } from '../../../site/pages/read-markup.ts';
import type { Site } from '../../../site/site.ts';
import { changeUnshared } from './chrome/unshared.ts';

const OWN_FIELD = /^(?:og:|twitter:|article:|citation_|dc[.t]|(?:robots|refresh|headline|datemodified)$)/;
const LONGEST_BYLINE = 30;

function findDescriptions({ source, fields, linkedData, tree }: Markup): TextChange[] {
  const tellsOfPage = (script: string): boolean => {
    const { title = [], authors = [], date = [] } = readLinkedData([script]) ?? {};
    return title.length + authors.length + date.length > 0;
  };
  // An empty list is still JSON-LD.
  const scripts = linkedData.filter(tellsOfPage).map((script) => {
    const start = source.indexOf(script);
    return { start, end: start + script.length, text: '[]' };
  });
  const properties = findElements(
    tree,
    ({ name, attributes }) => name === 'meta' && 'itemprop' in attributes,
  );
  const tags = fields.filter(({ name }) => OWN_FIELD.test(name));
  return [...scripts, ...[...tags, ...properties].map(removalOf)];
}

/** The first short lines that hold the author and the date which were read from the page's body. */
function findCreditLines(layout: Layout, { credits: { authors, date, dateText } }: Page): Box[] {
  const lines = layout.find((box) => box.children.length === 0 && box.words <= LONGEST_BYLINE);
  const isTime = ({ attributes }: HtmlElement): boolean =>
    attributes.datetime?.slice(0, 10) === date?.slice(0, 10);
  const says = (line: Box, text: string | null | undefined): boolean =>
    !!text && layout.textOf(line).includes(text);
  const bylines = (authors ?? []).map((author) => lines.find((line) => says(line, author)));
  const dateline = date
    ? lines.find((line) => says(line, dateText) || findInside(line.element, isTime))
    : undefined;
  return [...bylines, dateline].filter((line) => line !== undefined);
}

/**
 * The text of a neighbour on each side of its main content, less what tells of the neighbour itself there: its
 * descriptions for machines, its byline, its dateline, its readers' comments, and whatever else other pages lack.
 * A headline there gets the new title.
 */
export function cutAroundContent(
  site: Site,
  page: Page,
  [start, end]: TextRange,
  wanted: { file: string; title: string },
): { before: string; after: string; hasHeadline: boolean; firstRank: string | undefined } {
  const { ownText, summary } = page;
  const markup = readMarkup(ownText, page.file ?? '');
  const headline = findHeadline(markup, [summary.title, summary.shortTitle]);
  const layout = new Layout(markup.tree, readRuns(markup.tree), headline);
  const boxes = [...findCreditLines(layout, page), ...findComments(layout)];
  const splices = [...findDescriptions(markup), ...boxes.map(({ element }) => removalOf(element))];
  if (headline)
    splices.push({ start: headline.contentStart, end: headline.contentEnd, text: escapeUTF8(wanted.title) });
  splices.push(...changeUnshared(site, { page, markup, main: [start, end], headline }, wanted));

  const write = (range: TextRange): string => writeChanged(ownText, splices, range);
  const hasHeadline = headline !== undefined && headline.contentEnd <= start;
  const firstRank = markup.headings.find((heading) => heading.start >= start && heading.end <= end)?.name;
  return { firstRank, before: write([0, start]), after: write([end, ownText.length]), hasHeadline };
}
