import { MATHML_WITH_TEXT } from '../../html/foreign.ts';
import { childElements, namesIn, readText, type HtmlElement } from '../../html/tree.ts';

const UNSEEN = namesIn('annotation annotation-xml mphantom');
const ENDS_OFF_THE_LINE = namesIn('mfrac msup msub munder msqrt');
const SPACED_OPERATOR = /^[=<>≤≥≠≈→×±]$/;
const ACCENTS = new Map(
  Object.entries({ hat: '^ˆ', vec: '→\u20D7', bar: '―‾¯ˉ', tilde: '~˜', dot: '˙' }).flatMap(([name, marks]) =>
    marks.split('').map((mark) => [mark, name]),
  ),
);
const FUNCTION_APPLICATION = '\u2061';
const TEX_SYMBOLS = new Map(
  (
    'times:× cdot:· pm:± div:÷ le:≤ leq:≤ ge:≥ geq:≥ ne:≠ neq:≠ approx:≈ infty:∞ to:→ sum:∑ prod:∏ int:∫ ' +
    'ldots:… alpha:α beta:β gamma:γ delta:δ theta:θ lambda:λ mu:μ pi:π sigma:σ omega:ω left: right: displaystyle:'
  )
    .split(' ')
    .map((pair) => pair.split(':') as [string, string]),
);

/** In brackets, unless it is one number, name or sign. */
export function group(text: string): string {
  return /^(?:[-−+]?[\d.]+|\p{L}+|.|\([^()]*\))$/u.test(text) ? text : `(${text})`;
}

/** MathML on one line, as one would type it: `(a+b)/2`, `x^2`. */
export function writeMathText(element: HtmlElement): string {
  const { name, attributes } = element;
  if (UNSEEN.has(name)) return '';
  const children = childElements(element);
  if (MATHML_WITH_TEXT.has(name) || children.length === 0) {
    const text = readText(element).replace(/[\u2061-\u2064]/g, '');
    if (name === 'mtext') return text;
    return SPACED_OPERATOR.test(text.trim()) ? ` ${text.trim()} ` : text.trim();
  }
  const parts = children.map(writeMathText);
  const [first = '', second = '', third = ''] = parts.map((part) => group(part.trim()));
  switch (name) {
    case 'mfrac':
      // With no line it is a binomial coefficient, and nothing is divided.
      return Number.parseFloat(attributes.linethickness ?? '') === 0
        ? `${first} choose ${second}`
        : `${first}/${second}`;
    case 'mover':
      return ACCENTS.has(second) ? `${ACCENTS.get(second)}(${parts[0]?.trim()})` : `${first}^${second}`;
    case 'msup':
      return `${first}^${second}`;
    case 'msub':
    case 'munder':
      return `${first}_${second}`;
    case 'msubsup':
    case 'munderover':
      return `${first}_${second}^${third} `;
    case 'msqrt':
      return `√${group(parts.join(''))}`;
    case 'mroot':
      return `${first}^(1/${second})`;
    case 'mfenced':
      return `${attributes.open ?? '('}${parts.join(', ')}${attributes.close ?? ')'}`;
    case 'mtable':
      return parts.join('; ');
    case 'mtr':
      return parts.join(', ');
    default:
      return parts.map((part, index) => (needsGap(children, index) ? ` ${part}` : part)).join('');
  }
}

/** One and a half must not read as eleven halves, nor `x^2 y` as a longer exponent, nor `sin x` as one word. */
function needsGap(row: HtmlElement[], index: number): boolean {
  const previous = row[index - 1];
  const name = row[index]?.name;
  if (!previous || name === 'mo') return false;
  if (previous.name === 'mo') return readText(previous) === FUNCTION_APPLICATION;
  return name === 'mfrac' || ENDS_OFF_THE_LINE.has(previous.name);
}

/** TeX with its commonest commands as one would type them. The rest stays TeX, which loses nothing. */
export function writeTexText(tex: string): string {
  return tex
    .replace(/\\([a-z]+)/gi, (command, name: string) => TEX_SYMBOLS.get(name) ?? command)
    .replace(/([_^])\{([^{}]*)\}/g, (_all, sign: string, script: string) => sign + group(script))
    .replace(/\\sqrt\{([^{}]*)\}/g, (_all, inner: string) => `√${group(inner)}`)
    .replace(
      /(\d?)\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}/g,
      (_all, whole: string, above: string, below: string) =>
        `${whole && `${whole} `}${group(above)}/${group(below)}`,
    );
}
