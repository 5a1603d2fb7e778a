import { compile } from 'css-select';
import { orElse } from '../../formats/or-else.ts';
import { parseIfText, textField, type SettingField } from './fields.ts';

/** The parser accepts a selector that stops after a combinator, which no browser does. */
const UNFINISHED = /[>+~,]$/;

export const selector: SettingField<string> = textField(
  'a CSS selector, like "#content, .article"',
  (value) => {
    const isFinished = value !== '' && !UNFINISHED.test(value);
    return isFinished && orElse(() => compile(value), undefined) ? value : undefined;
  },
);

/** One glob, or a list of them, which a variable gives as JSON. */
export const globs: SettingField<string[]> = {
  expected: 'a list of globs within the site and without "!", like ["drafts/**", "*.sql"]',
  read(written) {
    const isOneGlob = typeof written === 'string' && !/^\s*\[\s*["\]]/.test(written);
    const list = isOneGlob ? [written] : parseIfText(written);
    if (!Array.isArray(list) || !list.every((item) => typeof item === 'string')) return undefined;
    const patterns = list.map((item: string) => item.trim());
    const isUnusable = (pattern: string): boolean => /^$|^!|(?:^|[\\/])\.\.(?:[\\/]|$)/.test(pattern);
    return patterns.some(isUnusable) ? undefined : patterns;
  },
};
