import { createRequire } from 'node:module';
import type { HtmlElement } from '../../html/tree.ts';
import { writeHtml } from '../../html/write.ts';
import { isInstalled } from '../installed.ts';
import { orElse } from '../or-else.ts';

const FUNCTIONS =
  'sin cos tan cot sec csc sinh cosh tanh arcsin arccos arctan log ln exp lim max min sup inf det gcd';
// Words inside `\text{…}` are matched so that they are passed over.
const BARE_FUNCTION = new RegExp(
  String.raw`\\text\w*\{[^{}]*\}|(?<![\\\w])(${FUNCTIONS.replaceAll(' ', '|')})(?![a-z])`,
  'g',
);
const ARGUMENT = String.raw`\{(?:[^{}]|\{[^{}]*\})*\}`;
const LIMIT = new RegExp(String.raw`\\underset(${ARGUMENT})\{(\\(?:lim|max|min|sup|inf))\}`, 'g');
const BINOMIAL = new RegExp(
  String.raw`(?:\\left)?\((?:\\right\.)? ?\\genfrac\{\}\{\}\{0pt\}\{\}(${ARGUMENT}${ARGUMENT}) ?(?:\\left\.)?(?:\\right)?\)`,
  'g',
);

/** The converter describes how a formula looks. These have commands that say what they mean. */
function useUsualCommands(tex: string): string {
  return tex
    .replace(BARE_FUNCTION, (all, name?: string) => (name ? `\\${name}` : all))
    .replace(LIMIT, '$2_$1')
    .replace(BINOMIAL, '\\binom$1')
    .replace(/\\overset\{[―‾¯]\}/g, '\\overline');
}

/** MathML as TeX, unless it cannot be converted. */
export function convertToTex(math: HtmlElement): string | undefined {
  if (!isInstalled('mathml-to-latex')) return undefined;
  // Few pages need it, so it is loaded on first use.
  const library = createRequire(import.meta.url)('mathml-to-latex') as typeof import('mathml-to-latex');
  return orElse(() => useUsualCommands(library.MathMLToLaTeX.convert(writeHtml([math]))), undefined);
}
