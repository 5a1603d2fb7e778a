import { isBlock } from './elements.ts';

/** The names of the elements that give a stretch of text its effects, such as `b` and `sup`, outermost first. */
export type Effects = readonly string[];

const BY_NAME: Record<string, string | undefined> = {
  b: 'b',
  strong: 'b',
  i: 'i',
  em: 'i',
  cite: 'i',
  dfn: 'i',
  var: 'i',
  u: 'u',
  ins: 'u',
  s: 's',
  strike: 's',
  del: 's',
  code: 'code',
  kbd: 'code',
  samp: 'code',
  tt: 'code',
};
export const EFFECT_NAMES = new Set([...Object.values(BY_NAME), 'sup', 'sub']);
const PROPERTIES = [
  'font-weight',
  'font-style',
  'font-variant-position',
  'text-decoration-line',
  'vertical-align',
  'display',
  'visibility',
];
/** A smaller shift only lines text up with an icon or a border. */
const LEAST_SHIFTS: Record<string, number | undefined> = { pt: 2, px: 3, em: 0.2, ex: 0.4, '%': 8 };

function readRules(pasted: Document): CSSStyleRule[] {
  // A sheet that no document adopts styles nothing and fetches nothing.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync([...pasted.querySelectorAll('style')].map((style) => style.textContent).join('\n'));
  return [...sheet.cssRules].filter((rule) => rule instanceof CSSStyleRule);
}

/** Word, Excel and LibreOffice name some effects only by a class. This writes those into each element's own style. */
export function applyStyleSheets(pasted: Document): void {
  // The last rule wins, and an element's own style beats them all.
  for (const { selectorText, style } of readRules(pasted).reverse()) {
    const names = PROPERTIES.filter((name) => style.getPropertyValue(name));
    if (names.length === 0 || selectorText.includes('|')) continue;
    for (const element of pasted.body.querySelectorAll<HTMLElement>(selectorText)) {
      for (const name of names.filter((one) => !element.style.getPropertyValue(one)))
        element.style.setProperty(name, style.getPropertyValue(name));
    }
  }
}

/** 1 for up, -1 for down, and 0 for a length that is too short to mean anything. */
function readShift(length: string): number {
  const [, amount = '', unit = ''] = /^(-?[\d.]+)(.+)$/.exec(length) ?? [];
  return Math.abs(Number(amount)) >= (LEAST_SHIFTS[unit] ?? Infinity) ? Math.sign(Number(amount)) : 0;
}

/** Word's "raised" and "lowered" text is moved from its place, where its superscript is aligned. */
function readScript({ style }: HTMLElement): string | undefined {
  const places = [style.verticalAlign, style.getPropertyValue('font-variant-position')];
  const moved = style.position === 'relative' ? readShift(style.bottom) - readShift(style.top) : 0;
  const shift = readShift(style.verticalAlign) || moved;
  if (places.includes('super') || shift > 0) return 'sup';
  return places.includes('sub') || shift < 0 ? 'sub' : undefined;
}

/** Google Docs wraps everything in a `b` that is not bold, so a style can also end an effect. */
function readSwitches({ localName, style }: HTMLElement): [name: string, isOn: boolean][] {
  const { fontWeight, fontStyle, textDecorationLine: lines } = style;
  const named = BY_NAME[localName];
  const switches: [string, boolean][] = named ? [[named, true]] : [];
  if (/^(?:bold|normal|\d)/.test(fontWeight)) switches.push(['b', /^(?:bold|[6-9]\d\d)/.test(fontWeight)]);
  if (/^(?:italic|oblique|normal)/.test(fontStyle)) switches.push(['i', fontStyle !== 'normal']);
  if (/underline|none/.test(lines)) switches.push(['u', lines !== 'none']);
  if (lines.includes('line-through')) switches.push(['s', true]);
  return switches;
}

/** The effects on the text in an element, given those on the text round it. */
export function readEffects(element: HTMLElement, outer: Effects): Effects {
  const effects = readSwitches(element).reduce((names, [name, isOn]) => {
    if (!isOn) return names.filter((other) => other !== name);
    return names.includes(name) ? names : [...names, name];
  }, outer);
  const { localName } = element;
  if (localName === 'sup' || localName === 'sub') return [...effects, localName];
  const script = isBlock(element) ? undefined : readScript(element);
  // Word says it twice for the number of a footnote.
  return script && !effects.includes(script) ? [...effects, script] : effects;
}

/** A heading is bold and a link is underlined by the site's own design. */
export function withoutImplied(effects: Effects, text: Text): Effects {
  const isWithin = (selector: string): boolean => Boolean(text.parentElement?.closest(selector));
  const implied = [isWithin('h1, h2, h3, h4, h5, h6, th') && 'b', isWithin('a[href]') && 'u'];
  return effects.filter((name) => !implied.includes(name));
}
