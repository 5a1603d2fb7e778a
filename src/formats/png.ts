import { fromChart } from './chart/picture.ts';
import type { Format } from './format.ts';

export const png: Format = {
  extension: 'png',
  mediaType: 'image/png',
  ...fromChart((picture) => picture.png()),
};
