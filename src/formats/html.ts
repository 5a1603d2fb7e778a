import type { Format } from './format.ts';

/** HTML has no default view: a template makes it. */
export const html: Format = {
  extension: 'html',
  mediaType: 'text/html',
  aliases: ['application/xhtml+xml'],
};
