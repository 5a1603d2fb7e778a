import { fromChart } from './chart/picture.ts';
import type { Format } from './format.ts';

export const jpg: Format = {
  extension: 'jpg',
  mediaType: 'image/jpeg',
  label: 'JPEG',
  // Halving the colour resolution would blur small text.
  ...fromChart((picture) => picture.jpeg({ quality: 90, chromaSubsampling: '4:4:4' })),
};
