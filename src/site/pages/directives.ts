/** What directives stand for, by upper-case name. Undefined leaves one as it is. */
export type Directives = (name: string) => string | undefined;

// The online editor writes brackets, and other editors escape the ampersand.
const NAME = String.raw` ?((?:[?&]|&amp;)?[A-Za-z_][\w-]{0,60}|(?:LIST|list|List)\s[^<>%]{1,500}?) ?`;
const DIRECTIVE = new RegExp(String.raw`(?:<%${NAME}%>|\[%${NAME}%\])(/*)`, 'g');
const ANGLED = new RegExp(`<(%${NAME}%)>`, 'g');
// Noncharacters, which no text may hold.
const [OPEN_MASK, CLOSE_MASK] = ['\uFDD0', '\uFDD1'];

const toName = (written: string): string => written.replace('&amp;', '&').toUpperCase();

/** Looking for a rare character is many times quicker than for a pattern. */
function mayHaveDirectives(text: string): boolean {
  return text.includes('%>') || text.includes('%]');
}

export function expand(text: string, directives: Directives): string {
  if (!mayHaveDirectives(text)) return text;
  return text.replace(DIRECTIVE, (all, angled: string | undefined, bracketed: string, slashes: string) => {
    const value = directives(toName(angled ?? bracketed));
    if (value === undefined) return all;
    // Authors write both <%BASEURL%>x and <%BASEURL%>/x.
    return value.endsWith('/') ? value : value + slashes;
  });
}

/** The name of a `LIST` has its attributes in it. */
export function isList(name: string): boolean {
  return /^LIST(?:\s|$)/.test(name);
}

export function withoutDirectives(text: string): string {
  return expand(text, () => ' ');
}

/** The same for text from a parsed tree. There, `<%NAME%>` that is not masked was escaped by its writer, and stays. */
export function withoutMaskedDirectives(text: string): string {
  if (!text.includes('%')) return text;
  return text
    .split(/(?<=<)(?=%)/)
    .map((part) => withoutDirectives(unmask(part)))
    .join('');
}

export function findDirectives(text: string): { name: string; written: string; offset: number }[] {
  if (!mayHaveDirectives(text)) return [];
  return [...text.matchAll(DIRECTIVE)].map(({ 0: all, 1: angled, 2: bracketed = '', index: offset }) => ({
    name: toName(angled ?? bracketed),
    written: all.replace(/\/+$/, ''),
    offset,
  }));
}

/** Hides directives' angle brackets from an HTML parser, and keeps every offset as it was. */
export function mask(text: string): string {
  if (!mayHaveDirectives(text)) return text;
  return text.replace(ANGLED, `${OPEN_MASK}$1${CLOSE_MASK}`);
}

export function unmask(text: string): string {
  return text.includes(OPEN_MASK) ? text.replaceAll(OPEN_MASK, '<').replaceAll(CLOSE_MASK, '>') : text;
}

/** Directives from a table of values. One that takes work is given as a function. */
export function directivesFrom(values: Record<string, string | (() => string)>): Directives {
  return (name) => {
    const value = Object.hasOwn(values, name) ? values[name] : undefined;
    return typeof value === 'function' ? value() : value;
  };
}
