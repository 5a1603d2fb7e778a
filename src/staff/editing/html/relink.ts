import { posix } from 'node:path';
import { escapeUTF8 } from 'entities';
import { replaceAttribute, writeChanged, type TextChange } from '../../../html/changes.ts';
import { encodePath, parentOf } from '../../../site/files/names.ts';
import { changeLink, resolveLink, type Link, type LinkResolver } from '../../../site/pages/fragment.ts';
import type { MetadataTag } from '../../../site/pages/markup.ts';
import { readMarkup } from '../../../site/pages/read-markup.ts';

const NOT_RELATIVE = /^\s*(?:[a-z][a-z\d+.-]*:|[#/?]|[<[]%|$)/i;
// An include is a comment to the parser.
const SERVER_SIDE_INCLUDE = /(<!--\s?#\s?include\s+(?:file|virtual)\s*=\s*["'])([^"']*)/gi;
const PICTURE_TAG = /^(?:thumbnail|banner|og:image(?::url)?|twitter:image)$/;

function moveLink(link: Link, rebase: LinkResolver): TextChange[] {
  const moved = resolveLink(link, () => undefined, rebase);
  return moved === link.value ? [] : [changeLink(link, moved)];
}

/** A meta tag that names a picture holds an address too. */
function movePicture(
  text: string,
  { name, value, start, end }: MetadataTag,
  rebase: LinkResolver,
): TextChange[] {
  const namesPicture = PICTURE_TAG.test(name) && !/^(?:none|default)$/i.test(value.trim());
  const moved = namesPicture ? rebase(value) : value;
  if (moved === value) return [];
  const withValue = (space: string, written: string): string =>
    space + written.replace(/(?<==\s*)\S[^]*/, () => `"${escapeUTF8(moved)}"`);
  return [{ start, end, text: replaceAttribute(text.slice(start, end), 'content', withValue) }];
}

/** A page's source for another folder, with its relative links leading where they did. */
export function relink(text: string, from: string, to: string): string {
  const oldFolder = `/${encodePath(parentOf(from))}`;
  const newFolder = `/${encodePath(parentOf(to))}`;
  if (oldFolder === newFolder) return text;
  const rebase = (address: string): string => {
    if (NOT_RELATIVE.test(address)) return address;
    const [, path = '', rest = ''] = /^([^?#]*)(.*)$/s.exec(address.trim()) ?? [];
    const moved = posix.relative(newFolder, posix.join(oldFolder, path)) || '.';
    return moved + (/(?:^|\/)\.{0,2}$/.test(path) ? '/' : '') + rest;
  };
  const { links, fields, baseHref } = readMarkup(text, from);
  const changes = [
    ...links.flatMap((link) => moveLink(link, rebase)),
    ...fields.flatMap((field) => movePicture(text, field, rebase)),
  ];
  // With a `<base>`, addresses do not start from the page's folder.
  const relinked = baseHref ? text : writeChanged(text, changes);
  return relinked.replace(SERVER_SIDE_INCLUDE, (_all, start: string, name: string) => start + rebase(name));
}
