/* oxlint-disable no-restricted-imports -- This is the one place where the negotiator meets the formats. */
import { builtInFormats } from '../formats/index.ts';
import { transformXml } from '../formats/rendering/transform-xml.ts';
import type { BuiltIns } from './plugin.ts';

/** Every format is listed. One that `needs` packages has its default view only where they are installed, as in the server. */
export const BUILT_INS: BuiltIns = { formats: builtInFormats, transformXml };
