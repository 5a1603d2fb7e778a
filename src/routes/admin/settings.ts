import type { FastifyInstance } from 'fastify';
import {
  BASED_ON,
  describeClashes,
  FIELD_REVISIONS,
  listFieldRevisions,
  readBasis,
  readChosenFields,
  STALE,
} from '../../models/admin/field-edits.ts';
import { REVISION_FIELD } from '../../models/admin/revisions.ts';
import { readSettingChanges, SETTING_FIELDS, SETTINGS, settingsModel } from '../../models/admin/settings.ts';
import { fileModel } from '../../models/files/model.ts';
import { readBodyFields, textOf, type Fields } from '../../models/request-fields.ts';
import type { StaffServices } from '../../models/staff-services.ts';
import { offer, type ActionContext, type ActionDescription, type Offer } from '../../negotiation/index.ts';
import { SETTINGS_SUBJECT } from '../../staff/field-revisions.ts';
import { only, requireStaff } from '../staff/access.ts';
import { formOrJson, withForm } from '../staff/forms.ts';

const MOST_LOGOS = 100;
const SAVE: ActionDescription = {
  summary: 'Change settings. One that is left out stays, and an empty one is removed',
  model: SETTINGS,
  body: formOrJson({ ...SETTING_FIELDS, version: BASED_ON }),
  statuses: { 200: 'Saved, and in effect', ...STALE, 422: '"fields" says what is wrong' },
};

export function routeSettings(app: FastifyInstance, services: StaffServices): void {
  const { site, settings, uploads, writer } = services;

  async function listPictures(): Promise<{ pictures: object[] }> {
    const pictures = await uploads.records.list({ kind: 'image', limit: MOST_LOGOS });
    const readable = pictures.filter(({ isReadable }) => isReadable !== 0);
    return { pictures: readable.map((upload) => fileModel(site, '/', upload)) };
  }

  async function change(context: ActionContext, given: Fields, done: string): Promise<Offer> {
    const accountName = requireStaff(context).account.name;
    await settings.save(writer, { given, basis: readBasis(context), accountName });
    return offer(settingsModel(settings), { root: 'settings', redirect: `admin/settings?done=${done}` });
  }

  async function describeForm(context: ActionContext, error: unknown): Promise<object> {
    const body = readBodyFields(context);
    const saved = settingsModel(settings);
    const typed = { ...readSettingChanges(body), version: textOf(body, 'version') };
    return { ...saved, ...typed, ...describeClashes(body, error), saved, ...(await listPictures()) };
  }

  async function listRevisions(): Promise<object> {
    const list = await listFieldRevisions(writer.revisions, SETTINGS_SUBJECT, { ...settings.values });
    return { title: 'Earlier settings', ...list };
  }

  async function restore(context: ActionContext): Promise<Offer> {
    const values = await readChosenFields(context, writer.revisions, SETTINGS_SUBJECT);
    const unlocked = Object.entries(values).filter(([name]) => !settings.locked.includes(name));
    return change(context, Object.fromEntries(unlocked), 'restored');
  }

  const save = withForm(
    (context) => change(context, readSettingChanges(readBodyFields(context)), 'saved'),
    describeForm,
  );
  app.resource(
    'admin/settings',
    {
      list: () => offer(settingsModel(settings), { root: 'settings', locals: listPictures }),
      create: save,
      'PUT list': save,
      revisions: async () => offer(await listRevisions(), { root: 'list' }),
      'POST restore': withForm(restore, listRevisions),
    },
    {
      guard: only('admin'),
      describe: {
        list: { summary: 'The settings that can be changed here', model: SETTINGS },
        create: SAVE,
        'PUT list': SAVE,
        revisions: { summary: 'The settings before each change, newest first', model: FIELD_REVISIONS },
        'POST restore': {
          summary: 'Bring back earlier settings',
          model: SETTINGS,
          body: formOrJson({ revision: REVISION_FIELD, version: BASED_ON }),
          statuses: { 200: 'Restored, and in effect', ...STALE },
        },
      },
    },
  );
}
