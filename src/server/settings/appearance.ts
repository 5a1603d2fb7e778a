import { isRecord } from '../../formats/is-record.ts';
import type { Colors, MenuItem } from '../../site/appearance.ts';
import { completeAddress } from '../../site/typed-address.ts';
import { parseIfText, tableOf, text, textField, words, type SettingField } from './fields.ts';

const MOST_MENU_ITEMS = 20;

export const address: SettingField<string> = textField(
  'an address like /help/ or https://library.example/',
  (value) => {
    const isAllowed = /^(?:https?|mailto|tel):$/.test(
      URL.parse(value, 'http://site.invalid/')?.protocol ?? '',
    );
    return value && isAllowed ? value : undefined;
  },
);

const color = textField('', (value) => {
  const digits = /^#([\da-f]{3}|[\da-f]{6})$/i.exec(value)?.[1]?.toLowerCase();
  return digits && `#${digits.length === 3 ? digits.replace(/./g, '$&$&') : digits}`;
});
export const colors: SettingField<Colors> = tableOf(
  'colours like {"accent": "#8a3416", "header": "#f3efe6"}',
  /^(?:accent|header)$/,
  color,
);

export const menu: SettingField<MenuItem[]> = {
  expected: 'a list of links, each with a title and an address, like [{"title": "Visit", "url": "/visit"}]',
  read(written) {
    const list = parseIfText(written);
    if (!Array.isArray(list) || list.length > MOST_MENU_ITEMS || !list.every(isRecord)) return undefined;
    const items = list.map((item) => ({
      title: words.read(item.title) ?? '',
      url: address.read(completeAddress(text.read(item.url) ?? '')) ?? '',
    }));
    return items.every(({ title, url }) => title && url) ? items : undefined;
  },
};
