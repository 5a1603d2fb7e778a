import { hash } from 'node:crypto';

/** Names one state of a page's own file. It starts the page's ETags, so any of them can be an `If-Match`. */
export function toVersion(text: string): string {
  return hash('sha1', text).slice(0, 16);
}
