import type { MarkdownIt } from 'markdown-it';

const WWW = 'www.';
const LONGEST_ADDRESS = 2000;

/** GitHub links what starts with `http` or `www.`, and email addresses. A bare name such as `README.md` stays text. */
export function useAutolinks({ linkify }: MarkdownIt): void {
  linkify.set({ fuzzyLink: false }).add('//', null).add('ftp:', null);
  linkify.add(WWW, {
    validate(text, position) {
      const start = 'http://www.';
      const rest = text.slice(position, position + LONGEST_ADDRESS);
      const length = linkify.testSchemaAt(start + rest, 'http:', 'http:'.length);
      return /^[\p{L}\p{N}]/u.test(rest) ? Math.max(length - '//www.'.length, 0) : 0;
    },
    normalize: (match) => void (match.url = `http://${match.url}`),
  });
}
