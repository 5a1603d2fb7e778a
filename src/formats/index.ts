import type { Format } from './format.ts';
import { html } from './html.ts';
import { json } from './json.ts';
import { rss } from './rss.ts';
import { xml } from './xml.ts';

/** In order of preference, for a client that has none. */
export const builtInFormats: Format[] = [html, json, xml, rss];
