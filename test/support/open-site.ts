import { openSite } from '../../src/server/open-site.ts';
import { loadSettings, type GivenSettings } from '../../src/server/settings/settings.ts';
import { makeFolder, type Files } from './files.ts';

/** The files as a site, with no server. */
export function siteOf(files: Files, settings: GivenSettings = {}) {
  return openSite(loadSettings(makeFolder(files), settings));
}
