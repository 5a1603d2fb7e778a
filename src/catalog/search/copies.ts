import { readSectionTokens } from './page-text.ts';
import type { ScoredPage } from './ranking.ts';

const SAMPLES = 8;
const SAMPLE_WORDS = 5;

/** Runs of words from all over the section that matched, or from the longest if that has no text. */
function takeSamples({ tokens, outline, section }: ScoredPage): string[] {
  const texts = readSectionTokens(tokens, outline.length).with(0, '');
  const text = texts[section] || texts.reduce((a, b) => (b.length > a.length ? b : a));
  const words = text.split(' ').slice(1);
  const count = Math.min(SAMPLES, words.length - SAMPLE_WORDS + 1);
  return Array.from({ length: Math.max(0, count) }, (_, place) => {
    const start = Math.floor((place * (words.length - SAMPLE_WORDS + 1)) / count);
    return ` ${words.slice(start, start + SAMPLE_WORDS).join(' ')}`;
  });
}

/** The `noindex` pages whose matching section is also on one of the others, as that of a whole book's print copy is. */
export function findRepeated(pages: ScoredPage[]): number[] {
  const originals = pages.filter(({ summary }) => !summary.isNoindex);
  if (originals.length === 0) return [];
  const isRepeated = (page: ScoredPage): boolean => {
    const samples = takeSamples(page);
    const hasMost = ({ tokens }: ScoredPage): boolean =>
      samples.filter((sample) => tokens.includes(sample)).length >= samples.length / 2;
    return samples.length > 0 && originals.some(hasMost);
  };
  return pages.filter((page) => page.summary.isNoindex && isRepeated(page)).map(({ n }) => n);
}
