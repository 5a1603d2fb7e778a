/** What a page shows of having a design of its own. */
export interface OwnStyles {
  /** Whether it sets colours, which may assume a light background. */
  hasOwnStyles: boolean;
  /** Whether it links a style sheet, or holds a whole one. */
  hasStyleSheet: boolean;
}

// An import, or four rules. Fewer only adjust a page that is meant for a skin.
const WHOLE_STYLE_SHEET = /@import|(?:\{[^{]*){4}/;

export function noteStyleElement(styles: OwnStyles, rules: string): void {
  styles.hasOwnStyles = true;
  styles.hasStyleSheet ||= WHOLE_STYLE_SHEET.test(rules);
}

export function noteStyleAttribute(styles: OwnStyles, attribute: string, value: string): void {
  const isLinked = attribute === 'rel' && /stylesheet/i.test(value);
  const isColor = attribute === 'bgcolor' || attribute === 'color' || attribute === 'text';
  styles.hasStyleSheet ||= isLinked;
  styles.hasOwnStyles ||= isLinked || isColor || (attribute === 'style' && /color|background/i.test(value));
}
