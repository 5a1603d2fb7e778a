import { escapeUTF8 } from 'entities';
import { replaceAttribute, writeChanged, type TextChange } from '../../../html/changes.ts';
import { changeLink, resolveLink, type Link, type LinkResolver } from '../../../site/pages/fragment.ts';
import type { MetadataTag } from '../../../site/pages/markup.ts';
import { readMarkup } from '../../../site/pages/read-markup.ts';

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

export function relinkHtml(text: string, from: string, rebase: LinkResolver): string {
  const { links, fields, baseHref } = readMarkup(text, from);
  const changes = [
    ...links.flatMap((link) => moveLink(link, rebase)),
    ...fields.flatMap((field) => movePicture(text, field, rebase)),
  ];
  // With a `<base>`, addresses do not start from the page's folder.
  const relinked = baseHref ? text : writeChanged(text, changes);
  return relinked.replace(SERVER_SIDE_INCLUDE, (_all, start: string, name: string) => start + rebase(name));
}
