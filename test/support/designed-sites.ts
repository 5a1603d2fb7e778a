import type { Files } from './files.ts';

export const TOPICS = {
  tides: ['Tide tables', 'The harbour office has printed tide tables every spring since the quay was built.'],
  herons: ['Herons', 'A colony of grey herons nests in the alders behind the old rope works.'],
  ferry: ['The ferry', 'Until the bridge opened a chain ferry carried carts across the river mouth.'],
  mills: ['Mills', 'Three mills once ground corn along the leat, and one wheel still turns.'],
  chapel: ['The chapel', 'Sailors paid for the chapel roof with a penny from each voyage they made.'],
  market: ['Market days', 'Farmers brought geese and butter to the square on the first Friday monthly.'],
};

interface Parts {
  title: string;
  body: string;
  next: string;
}

const MENU =
  '<a href="index.html">Home</a> | <a href="visit.html">Visit us</a> | <a href="join.html">Join today</a>';

/** Ways in which a site wraps its pages. Every word of chrome is in `CHROME_WORDS`. */
export const LAYOUTS: Record<string, (parts: Parts) => string> = {
  landmarks: ({ title, body, next }) =>
    `<header><a href="index.html">Wexcombe</a><nav>${MENU}</nav></header><main><h1>${title}</h1>${body}` +
    `<nav><a rel="next" href="#">Onward: ${next}</a></nav></main><footer>© Wexcombe trustees</footer>`,
  divisions: ({ title, body, next }) =>
    `<div><b>Wexcombe</b>${MENU}</div><div><div><h1>${title}</h1>${body}</div>` +
    `<div><h3>Onward</h3><a href="x.html">${next}</a></div></div><div>© Wexcombe trustees</div>`,
  table: ({ title, body }) =>
    `<table><tr><td colspan=2><img src="logo.gif"><font size=6>Wexcombe</font><tr><td>${MENU.replaceAll('|', '<br>')}` +
    `<td><font size=5><b>${title}</b></font>${body}<tr><td colspan=2>Kept by the trustees</table>`,
  lines: ({ title, body, next }) =>
    `<center>${MENU}</center><hr><h2>${title}</h2>${body}<hr>${MENU}<br>Last updated ${next.length} May 2004`,
};
export const CHROME_WORDS = /Wexcombe|Visit us|Join today|Onward|trustees|Last updated|logo\.gif/;

export function designedSite(layout: string, more: Record<string, string[]> = {}, head = ''): Files {
  const pages = Object.entries({ ...TOPICS, ...more });
  return Object.fromEntries(
    pages.map(([name, [title, text]], index) => {
      const body = text.startsWith('<') ? text : `<p>${text}</p>`;
      const next = pages[(index + 1) % pages.length][1][0];
      const html = LAYOUTS[layout]({ title, body, next });
      return [
        `${name}.html`,
        `<html><head><title>${title} | Town Archive</title>${head}</head><body>${html}</body></html>`,
      ];
    }),
  );
}
