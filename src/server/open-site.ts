import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Absences } from '../catalog/absences.ts';
import { Catalog } from '../catalog/catalog.ts';
import { ChangeLog } from '../catalog/changes/change-log.ts';
import { PageStates } from '../catalog/changes/page-states.ts';
import { PublicHistory } from '../catalog/changes/public-history.ts';
import type { IndexSync } from '../catalog/index-sync.ts';
import { Moves } from '../catalog/moves.ts';
import { builtInFormats } from '../formats/index.ts';
import { registerFormats } from '../negotiation/registry.ts';
import { ViewFiles } from '../negotiation/views/view-files.ts';
import { RESERVED } from '../models/reserved.ts';
import type { SiteServices } from '../models/site-services.ts';
import { TIME_MAP } from '../routes/memento.ts';
import { pathWithin } from '../site/files/links.ts';
import { Site } from '../site/site.ts';
import { WHOLE_SITE } from '../site/files/names.ts';
import { listMarkdownFolders } from '../staff/uploads/targets.ts';
import type { Database } from '../store/database/database.ts';
import { HarvestLog } from '../store/records/harvest-log.ts';
import { SettingError } from './settings/fields.ts';
import type { Settings } from './settings/settings.ts';

/** A layout, the HTML template of a page in any language, or view definitions. */
const PAGE_VIEW =
  /^layouts\/.+\.eta$|^pages\/read(?:_[a-zA-Z_]+)?(?:\.html)?\.eta$|(?:^|\/)views(?:_\w+)?\.json$/;

/** Also of a folder that is yet to be made. */
export function realPath(path: string): string {
  return existsSync(path) ? realpathSync.native(path) : join(realPath(dirname(path)), basename(path));
}

function excludedFolders({ site, data, views }: Settings): string[] {
  return Object.entries({ data, views }).flatMap(([name, folder]) => {
    const inner = folder === undefined ? undefined : pathWithin(realPath(site.root), realPath(folder));
    if (inner !== '' && inner !== site.webcontent) return inner ?? [];
    throw new SettingError(
      `"${name}" must be a folder of its own, not the site's folder, which is published.`,
    );
  });
}

function hasOwnViews(views: string | undefined): boolean {
  return views !== undefined && new ViewFiles([views]).everyFile().some(({ name }) => PAGE_VIEW.test(name));
}

/** The formats that templates alone fill. */
export function listMediaTypes({ mediaTypes }: Settings): Record<string, string> {
  return { timemap: TIME_MAP, ...mediaTypes };
}

/** The site that the settings describe. It throws when they name a skin or an aggregation that it lacks. */
export function openSite(settings: Settings): Site {
  const { name, language, dateOrder, defaultSkin, defaultAggregation } = settings;
  const site = new Site({
    ...settings.site,
    name,
    isNamed: settings.isNamed,
    frame: settings.frame ?? 'auto',
    markdown: settings.markdown ?? 'auto',
    hasOwnViews: hasOwnViews(settings.views),
    history: settings.history ?? false,
    contentSelector: settings.contentSelector,
    ignoreSelector: settings.ignoreSelector,
    language,
    dateOrder,
    defaultSkin,
    defaultAggregation,
    aggregationNames: settings.aggregations ?? {},
    excluded: excludedFolders(settings),
    uploadFolders: listMarkdownFolders(settings.uploads, settings.site.webcontent),
    include: settings.include ?? [],
    exclude: settings.exclude ?? [],
    followSymlinks: settings.followSymlinks ?? false,
    privateFolders: [settings.data, settings.views ?? []].flat().map(realPath),
    extensions: registerFormats(builtInFormats, listMediaTypes(settings)).map((format) => format.extension),
    reserved: RESERVED,
    namespace: settings.namespace,
    baseUrl: settings.baseUrl,
    exportedFormats: settings.exportedFormats,
  });
  if (defaultSkin && !site.skins.find(defaultSkin)) {
    const codes = [...site.skins.all().map((skin) => skin.code), 'default', 'none'];
    throw new SettingError(`"defaultSkin" must be one of ${codes.join(', ')}, not "${defaultSkin}".`);
  }
  const codes = site.aggregations.codes();
  if (defaultAggregation && !codes.includes(defaultAggregation.toLowerCase())) {
    const expected =
      codes.length > 0 ? `one of ${codes.join(', ')}` : 'an aggregation’s code, and the site has none';
    throw new SettingError(`"defaultAggregation" must be ${expected}, not "${defaultAggregation}".`);
  }
  return site;
}

/** What the public routes serve. */
export async function openSiteServices(
  settings: Settings,
  { indexSync, records, uuid }: { indexSync: IndexSync; records: Database; uuid: string },
): Promise<SiteServices> {
  const { site } = indexSync;
  const catalog = new Catalog(indexSync, settings.store, new HarvestLog(records));
  const moves = new Moves(records);
  // Pages are served while the database is away.
  const reloadMoves = (): Promise<boolean> => moves.reload().catch(() => false);
  await reloadMoves();
  // Another instance, or a restore, may have moved a page. Replies that were made in the meantime are dropped.
  indexSync.on(
    'files',
    () => void reloadMoves().then((hasChanged) => hasChanged && site.forget([WHOLE_SITE])),
  );
  return {
    site,
    catalog,
    moves,
    absences: new Absences(indexSync, records),
    changes: new ChangeLog(records, catalog),
    states: new PageStates(records, () => indexSync.emit('index')),
    history: site.options.history ? new PublicHistory(records) : undefined,
    uuid,
    description: settings.description || null,
    appearance: settings,
  };
}
