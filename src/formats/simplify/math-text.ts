import { namesIn, readText, type HtmlElement } from '../html/tree.ts';
import { childElements } from './elements.ts';

const TOKENS = namesIn('mi mn mo ms mtext');
const UNSEEN = namesIn('annotation annotation-xml mphantom');
const SPACED_OPERATOR = /^[=<>≤≥≠≈→×±]$/;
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
  if (TOKENS.has(name) || children.length === 0) {
    const text = readText(element).replace(/[\u2061-\u2064]/g, '');
    if (name === 'mtext') return text;
    return SPACED_OPERATOR.test(text.trim()) ? ` ${text.trim()} ` : text.trim();
  }
  const parts = children.map(writeMathText);
  const [first = '', second = '', third = ''] = parts.map((part) => group(part.trim()));
  switch (name) {
    case 'mfrac':
      return `${first}/${second}`;
    case 'msup':
    case 'mover':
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

/** One and a half must not read as eleven halves, nor `x^2 y` as a longer exponent. */
function needsGap(row: HtmlElement[], index: number): boolean {
  const pair = row.slice(Math.max(index - 1, 0), index + 1).map(({ name }) => name);
  if (index === 0 || pair.includes('mo')) return false;
  return pair.includes('mfrac') || pair[0] === 'msup' || pair[0] === 'msub' || pair[0] === 'msqrt';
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
