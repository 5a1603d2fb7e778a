import { posix } from 'node:path';
import { escapeUTF8 } from 'entities';
import { encodePath, parentOf } from '../../site/files/names.ts';
import { resolveLink } from '../../site/pages/fragment.ts';
import { readMarkup } from '../../site/pages/markup.ts';

const NOT_RELATIVE = /^\s*(?:[a-z][a-z\d+.-]*:|[#/?]|[<[]%|$)/i;
const SERVER_SIDE_INCLUDE = /(<!--\s?#\s?include\s+(?:file|virtual)\s*=\s*["'])([^"']*)/gi;

const PICTURE_TAG = /^(?:thumbnail|banner|og:image(?::url)?|twitter:image)$/;
const CONTENT = /(\scontent\s*=\s*)(?:"[^"]*"|'[^']*'|[^\s>]+)/i;

function relinkPictureTags(text: string, rebase: (address: string) => string): string {
  const tags = readMarkup(text, '').fields.filter(
    ({ name, value }) => PICTURE_TAG.test(name) && !/^(?:none|default)$/i.test(value.trim()),
  );
  return tags.reduceRight((relinked, { value, start, end }) => {
    const moved = rebase(value);
    if (moved === value) return relinked;
    const tag = relinked
      .slice(start, end)
      .replace(CONTENT, (_all, name: string) => `${name}"${escapeUTF8(moved)}"`);
    return relinked.slice(0, start) + tag + relinked.slice(end);
  }, text);
}

/** A page's source for another folder, with its relative links leading where they did. */
export function relink(text: string, from: string, to: string): string {
  const [oldFolder, newFolder] = [from, to].map((file) => `/${encodePath(parentOf(file))}`) as [
    string,
    string,
  ];
  if (oldFolder === newFolder) return text;
  const rebase = (address: string): string => {
    if (NOT_RELATIVE.test(address)) return address;
    const [, path = '', rest = ''] = /^([^?#]*)(.*)$/s.exec(address.trim()) ?? [];
    const moved = posix.relative(newFolder, posix.join(oldFolder, path)) || '.';
    return moved + (/(?:^|\/)\.{0,2}$/.test(path) ? '/' : '') + rest;
  };
  const { links, baseHref } = readMarkup(text, from);
  let relinked = text;
  for (const link of baseHref ? [] : links.toReversed()) {
    const value = resolveLink(link, () => undefined, rebase);
    if (value === link.value) continue;
    relinked = `${relinked.slice(0, link.offset)}${link.attribute}="${escapeUTF8(value)}"${relinked.slice(link.end)}`;
  }
  if (!baseHref) relinked = relinkPictureTags(relinked, rebase);
  return relinked.replace(SERVER_SIDE_INCLUDE, (_all, start: string, name: string) => start + rebase(name));
}
