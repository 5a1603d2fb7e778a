import type { FastifyInstance } from 'fastify';
import {
  FIELD_REVISIONS,
  listFieldRevisions,
  readEarlierFields,
  REVISION_QUERY,
} from '../../models/admin/revisions.ts';
import { SETTING_FIELDS, SETTINGS, settingsModel } from '../../models/admin/settings.ts';
import { fileModel } from '../../models/files/model.ts';
import { inputOf, type Fields } from '../../models/inputs.ts';
import type { StaffServices } from '../../models/staff-services.ts';
import { offer, type ActionContext, type Offer } from '../../negotiation/index.ts';
import { SETTINGS_SUBJECT } from '../../staff/field-revisions.ts';
import { action } from '../action.ts';
import { accountOf, only } from '../staff/access.ts';
import { readBodyFields, showForm, WRONG_FIELDS } from '../staff/forms.ts';
import { BASED_ON, describeClashes, FIELD_RESTORE, readFieldBasis, STALE } from './field-edits.ts';

const MOST_LOGOS = 100;
const NOT_SETTINGS = /^(?:csrfToken|locked|version|keep|ownColors|(?:menu|colors)\..*)$/;

/** Picking a colour is enough. `colors.builtIn` is what the form showed to a site that had none. */
function readColors(fields: Fields): Fields | null {
  const colors = { accent: fields['colors.accent'], header: fields['colors.header'] };
  const builtIn = fields['colors.builtIn'];
  const isPicked = builtIn !== undefined && builtIn !== Object.values(colors).join();
  return fields.ownColors || isPicked ? colors : null;
}

/** A form has the menu as `menu.0.title` and the colours as `colors.accent`. JSON has them as they are. */
function readSettingChanges(fields: Fields): Fields {
  const changes = Object.fromEntries(Object.entries(fields).filter(([name]) => !NOT_SETTINGS.test(name)));
  if ('colors.accent' in fields) changes.colors = readColors(fields);
  const rows = Object.keys(fields).flatMap((name) => /^menu\.(\d+)\.title$/.exec(name)?.[1] ?? []);
  const items = rows.map((row) => ({ title: fields[`menu.${row}.title`], url: fields[`menu.${row}.url`] }));
  if (rows.length > 0) changes.menu = items.filter(({ title, url }) => title || url);
  return changes;
}

export function routeSettings(app: FastifyInstance, services: StaffServices): void {
  const { site, settings, uploads, writer } = services;

  async function listPictures(): Promise<{ pictures: object[] }> {
    const pictures = await uploads.records.list({ kind: 'image', limit: MOST_LOGOS });
    const readable = pictures.filter(({ isReadable }) => isReadable !== 0);
    return { pictures: readable.map((upload) => fileModel(site, '/', upload)) };
  }

  function listRevisions(): Promise<object> {
    const earlier = { title: 'Earlier settings', subject: SETTINGS_SUBJECT, present: { ...settings.values } };
    return listFieldRevisions(writer.revisions, earlier);
  }

  async function change(
    context: ActionContext,
    given: Fields,
    version: string | undefined,
    done: string,
  ): Promise<Offer> {
    const basis = readFieldBasis(context, version);
    await settings.save(writer, { given, basis, accountName: accountOf(context).name });
    return offer(settingsModel(settings), { root: 'settings', redirect: `admin/settings?done=${done}` });
  }

  const list = action({
    summary: 'The settings that can be changed here',
    model: SETTINGS,
    handler: () => offer(settingsModel(settings), { root: 'settings', locals: listPictures }),
  });
  const save = action({
    summary: 'Change settings. One that is left out stays, and an empty one is removed',
    model: SETTINGS,
    body: inputOf({ version: BASED_ON }),
    // They are checked by the same rules as in variorum.json.
    otherFields: SETTING_FIELDS,
    statuses: { 200: 'Saved, and in effect', ...STALE, ...WRONG_FIELDS },
    handler: (context, { body }) => change(context, readSettingChanges(body), body.version, 'saved'),
    onRefusal: showForm(async (context, error) => {
      const body = readBodyFields(context);
      const saved = settingsModel(settings);
      const typed = { ...readSettingChanges(body), version: body.version };
      return { ...saved, ...typed, ...describeClashes(body, error), saved, ...(await listPictures()) };
    }),
  });
  const revisions = action({
    summary: 'The settings before each change, newest first',
    model: FIELD_REVISIONS,
    handler: async () => offer(await listRevisions(), { root: 'list' }),
  });
  const restore = action({
    summary: 'Bring back earlier settings',
    model: SETTINGS,
    query: REVISION_QUERY,
    body: FIELD_RESTORE,
    statuses: { 200: 'Restored, and in effect', ...STALE },
    async handler(context, { query, body }) {
      const wanted = body.revision ?? query.revision;
      const values = await readEarlierFields(writer.revisions, SETTINGS_SUBJECT, wanted);
      const unlocked = Object.entries(values).filter(([name]) => !settings.locked.includes(name));
      return change(context, Object.fromEntries(unlocked), body.version, 'restored');
    },
    onRefusal: showForm(listRevisions),
  });

  app.resource(
    'admin/settings',
    { list, create: save, 'PUT list': save, revisions, 'POST restore': restore },
    { guard: only('admin') },
  );
}
