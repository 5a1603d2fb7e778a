import { escapeUTF8 } from 'entities';
import { writeTag } from '../../html/write.ts';
import type { Aggregation, LocalisedText } from '../aggregations/aggregation.ts';
import { pickLocalised } from '../language-tags.ts';
import { directivesFrom, expand } from '../pages/directives.ts';
import type { Site } from '../site.ts';
import { visitDirectives } from './page-directives.ts';
import { withOptions, type Visit } from './visit.ts';

export interface HighlightModel {
  image: string | null;
  link: string | null;
  tooltip: string | null;
  text: string | null;
}

export function listHighlights(
  site: Site,
  aggregation: Aggregation,
  visit: Visit,
  language: string,
): HighlightModel[] {
  const { baseUrl } = visit;
  const pick = (texts: LocalisedText[]): string | null =>
    pickLocalised(texts, language, site.options.language)?.text ?? null;
  const toLink = (written: string): string | null => {
    const address = expand(written, directivesFrom(visitDirectives(visit)));
    const url = URL.parse(address.replace(/^\/(?!\/)/, ''), baseUrl);
    if (!url || !/^https?:$/.test(url.protocol)) return null;
    return site.toLink(url.href.startsWith(baseUrl) ? withOptions(url.href, visit) : url.href) || null;
  };
  return aggregation.highlights.map(({ image, link, tooltips, captions }) => ({
    image: image === undefined ? null : baseUrl + site.addresses.ofAsset(image),
    link: link === undefined ? null : toLink(link),
    tooltip: pick(tooltips),
    text: pick(captions),
  }));
}

export function writeHighlights(highlights: HighlightModel[]): string {
  const figures = highlights.map(({ image, link, tooltip, text }) => {
    const picture = image ? writeTag('img', { src: image, alt: tooltip ?? '' }) : '';
    const content = `${picture}<span>${escapeUTF8(text ?? '')}</span>`;
    return `<li>${link ? writeTag('a', { href: link, title: tooltip || null }, content) : content}</li>`;
  });
  return figures.length > 0 ? `<ul class="v-highlights">${figures.join('')}</ul>` : '';
}
