import { TOPICS } from './designed-sites.ts';
import type { Files } from './files.ts';

const CHAPTERS = Object.entries(TOPICS).map(([name, [title = '', text = '']], place) => ({
  name,
  text,
  title: `${place + 1}. ${title}`,
  heading: `<span class="number">${place + 1}. </span>${title}`,
}));

function chapter(place: number): string {
  const { name, text, title, heading } = CHAPTERS[place]!;
  const [previous, next] = [CHAPTERS.at(place - 1)!, CHAPTERS[(place + 1) % CHAPTERS.length]!];
  const entries = CHAPTERS.map((other) =>
    other.name === name
      ? `<li class="entry is-current"><a aria-current="page" href="#">${other.title}</a></li>`
      : `<li class="entry"><a href="${other.name}.html">${other.title}</a></li>`,
  );
  return `<!doctype html><html lang="en"><head><title>${title} — Town Manual</title>
<link rel="stylesheet" href="../site.css"><meta name="thumbnail" content="${name}.jpg">
<meta name="theme-color" content="teal"></head>
<body><div class="trail"><a href="../index.html">Town Manual</a> » <a href="index.html">History</a> » <a href="">${heading}</a></div>
<nav><ul>${entries.join('')}</ul></nav>
<main id="text"><section id="${name}"><h1>${heading}<a class="headerlink" href="#${name}">¶</a></h1>
<p>${text}</p><h2 id="sources">Sources</h2><p>The ${name} file has more.</p></section></main>
<aside class="side">
<div><h3>On this page</h3><ul><li><a href="#">${title}</a><ul><li><a href="#sources">Sources</a></li></ul></li></ul></div>
<h3>Onward</h3><p><a href="${next.name}.html">${next.title}</a></p>
<h3>Help</h3><p><a href="source/${name}.txt">Show source</a> | <a href="../bugs.html">Report a fault</a></p>
</aside>
<footer><p>Back: <a href="${previous.name}.html">${previous.title}</a> <a href="#">Top</a></p>
<p>© The trustees</p><p hidden>Page ${name}</p></footer></body></html>`;
}

/** A manual as a generator writes it, with a trail, a menu, contents, and links to the pages before and after. */
export function manual(): Files {
  const chapters = CHAPTERS.map(({ name }, place) => [`history/${name}.html`, chapter(place)]);
  return { 'site.css': '', ...Object.fromEntries(chapters) };
}
