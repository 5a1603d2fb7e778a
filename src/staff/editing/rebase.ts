import { posix } from 'node:path';
import { encodePath, parentOf } from '../../site/files/names.ts';
import type { LinkResolver } from '../../site/pages/fragment.ts';

const NOT_RELATIVE = /^\s*(?:[a-z][a-z\d+.-]*:|[#/?]|[<[]%|$)/i;

/** Turns an address in one file into one that leads to the same place from another. */
export function rebaseBetween(from: string, to: string): LinkResolver {
  const oldFolder = `/${encodePath(parentOf(from))}`;
  const newFolder = `/${encodePath(parentOf(to))}`;
  return (address) => {
    if (oldFolder === newFolder || NOT_RELATIVE.test(address)) return address;
    const [, path = '', rest = ''] = /^([^?#]*)(.*)$/s.exec(address.trim()) ?? [];
    const moved = posix.relative(newFolder, posix.join(oldFolder, path)) || '.';
    return moved + (/(?:^|\/)\.{0,2}$/.test(path) ? '/' : '') + rest;
  };
}
