import { fileURLToPath } from 'node:url';

/** The folder of the templates and messages that come with Variorum. */
export const BUNDLED_VIEWS: string = fileURLToPath(new URL('../../views', import.meta.url));
