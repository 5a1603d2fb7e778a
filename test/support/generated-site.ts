import { makeFolder, page, writeFiles } from './files.ts';
import { pick, seededRandom } from './random.ts';

const VOCABULARY_SIZE = 30_000;
const PAGES_IN_A_FOLDER = 100;
const SYLLABLES = 'bdfgklmnprtvz'
  .split('')
  .flatMap((consonant) => 'aiou'.split('').map((vowel) => consonant + vowel));

/** Made-up words, commonest first. As in a real language, the common ones are short. */
export const WORDS = Array.from({ length: VOCABULARY_SIZE }, (_, rank) => {
  let word = rank < 100 ? '' : 'en';
  for (let rest = rank; rest >= 0; rest = Math.floor(rest / SYLLABLES.length) - 1) {
    word = SYLLABLES[rest % SYLLABLES.length] + word;
  }
  return word;
});

/** By Zipf's law: the word of rank r comes about 1/r as often as the first. */
export const pickWord = (random: () => number): string => WORDS[Math.floor(VOCABULARY_SIZE ** random()) - 1];

function words(random: () => number, count: number): string {
  return Array.from({ length: count }, () => pickWord(random)).join(' ');
}

export function generatedPath(index: number): string {
  return `shelf${Math.floor(index / PAGES_IN_A_FOLDER)}/page${index}`;
}

export function generatedPage(index: number, bytes: number): string {
  const random = seededRandom(Math.imul(index + 1, 2_654_435_761));
  const topic = () => WORDS[200 + Math.floor(random() * 300)];
  let body = '';
  while (body.length < bytes - 550) {
    body += `<p>${words(random, 50)} <a href="page${index - (index % PAGES_IN_A_FOLDER)}.html">${words(random, 2)}</a>.</p>\n`;
  }
  return page(`${words(random, 3)} ${index}`, body, {
    author: `Department ${Math.floor(random() * 200)}`,
    date: new Date(Date.UTC(1990, 0, 1 + Math.floor(random() * 13_000))).toISOString().slice(0, 10),
    keywords: [topic(), topic(), pick(random, ['guide', 'report', 'notice'])].join(', '),
    description: words(random, 14),
  });
}

/** A folder of pages of about `bytes` each. */
export function generateSite(pages: number, bytes: number): string {
  const folder = makeFolder();
  for (let index = 0; index < pages; index++)
    writeFiles(folder, { [`${generatedPath(index)}.html`]: generatedPage(index, bytes) });
  return folder;
}
