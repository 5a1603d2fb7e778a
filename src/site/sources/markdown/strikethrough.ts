import type { MarkdownIt, StateInline } from 'markdown-it';

/** The parser pairs marks by a number, and that of the tilde is taken by its own rule for `~~`. */
const SINGLE_TILDE = -0x7e;

function readSingleTilde(state: StateInline, isSilent: boolean): boolean {
  if (isSilent || state.src[state.pos] !== '~') return false;
  const { length, can_open: open, can_close: close } = state.scanDelims(state.pos, true);
  if (length !== 1) return false;
  state.push('text', '', 0).content = '~';
  const token = state.tokens.length - 1;
  state.delimiters.push({ marker: SINGLE_TILDE, length: 0, token, end: -1, open, close });
  state.pos++;
  return true;
}

function strikeBetweenPairs({ tokens, delimiters: outermost, tokens_meta: nested }: StateInline): void {
  for (const delimiters of [outermost, ...nested.map((meta) => meta?.delimiters ?? [])]) {
    for (const { marker, token, end } of delimiters) {
      const [opening, closing] = [tokens[token], tokens[delimiters[end]?.token ?? -1]];
      if (marker !== SINGLE_TILDE || !opening || !closing) continue;
      Object.assign(opening, { type: 's_open', nesting: 1, content: '' });
      Object.assign(closing, { type: 's_close', nesting: -1, content: '' });
    }
  }
}

/** GitHub strikes out what is between one tilde or two, and writes it as `<del>`. */
export function useStrikethrough({ inline, renderer }: MarkdownIt): void {
  inline.ruler.after('strikethrough', 'single_tilde', readSingleTilde);
  inline.ruler2.after('strikethrough', 'single_tilde', strikeBetweenPairs);
  renderer.rules.s_open = () => '<del>';
  renderer.rules.s_close = () => '</del>';
}
