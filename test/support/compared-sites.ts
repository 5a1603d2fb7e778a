// Small sites whose pages are made from one template, for tests of the comparison between neighbours.
import { contentCheck, paragraph, readOwnHtml } from './main-content.ts';

const NAMES = ['page', 'ash', 'beech', 'cedar', 'damson', 'elm', 'fir', 'gorse', 'hazel', 'ivy'];

/** What one page of a site is made from. `kept` and `gone` are words that no other page has. */
function partsOf(name: string, place: number) {
  const kept = `kept${name}`;
  return {
    name,
    place,
    kept,
    gone: `gone${name}`,
    heading: `<h1>About ${name}</h1>`,
    text: paragraph(kept, 60) + paragraph(`${kept}2`, 60),
  };
}
export type Template = (parts: ReturnType<typeof partsOf>) => string;

export function siteFrom(template: Template, size = 6) {
  const toFile = (name, place) => [
    `${name}.html`,
    `<title>About ${name}</title>${template(partsOf(name, place))}`,
  ];
  return Object.fromEntries(NAMES.slice(0, size).map(toFile));
}

export const site = (template: Template, size?: number) =>
  contentCheck(siteFrom(template, size), readOwnHtml);
/** Around the box that holds the content, where a site puts its chrome. */
export const above = (template: Template) => site((p) => `${template(p)}<div>${p.heading}${p.text}</div>`);
export const below = (template: Template, size?: number) =>
  site((p) => `<div>${p.heading}${p.text}</div>${template(p)}`, size);
/** After the last paragraph of marked content, where only plain chrome goes. */
export const closing = (template: Template, size?: number) =>
  site((p) => `<main>${p.heading}${p.text}${template(p)}</main>`, size);
/** After the last paragraph of a page that marks nothing. */
export const ending = (template: Template, size?: number) =>
  site((p) => p.heading + p.text + template(p), size);
export const amid = (template: Template) =>
  site((p) => `${p.heading}${p.text}${template(p)}${paragraph(p.kept)}`);
export const div = (html: string) => `<div>${html}</div>`;
/** So many different links that every page has. */
export const menu = (word: string, count: number) =>
  Array.from({ length: count }, (_, index) => `<a href="/${index}">${word}${index}</a>`).join(' ');
export const next = (word: string, attribute = 'rel="next"') => `<a href="/a" ${attribute}>${word}</a> `;
