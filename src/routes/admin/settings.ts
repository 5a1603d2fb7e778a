import type { FastifyInstance } from 'fastify';
import { readSettingChanges, SETTING_FIELDS, SETTINGS, settingsModel } from '../../models/admin/settings.ts';
import { fileModel } from '../../models/files/model.ts';
import { readBodyFields } from '../../models/request-fields.ts';
import type { StaffServices } from '../../models/staff-services.ts';
import { offer, type ActionDescription, type Handler } from '../../negotiation/index.ts';
import { only } from '../staff/access.ts';
import { formOrJson, withForm } from '../staff/forms.ts';

const MOST_LOGOS = 100;
const SAVE: ActionDescription = {
  summary: 'Change settings. One that is left out stays, and an empty one is removed',
  model: SETTINGS,
  body: formOrJson(SETTING_FIELDS),
  statuses: { 200: 'Saved, and in effect', 422: '"fields" says what is wrong' },
};

export function routeSettings(app: FastifyInstance, { site, settings, uploads }: StaffServices): void {
  async function listPictures(): Promise<{ pictures: object[] }> {
    const pictures = await uploads.records.list({ kind: 'image', limit: MOST_LOGOS });
    return { pictures: pictures.map((upload) => fileModel(site, '/', upload)) };
  }
  const save: Handler = withForm(
    async (context) => {
      await settings.save(readSettingChanges(readBodyFields(context)));
      return offer(settingsModel(settings), { root: 'settings', redirect: 'admin/settings?done=saved' });
    },
    async (context) => ({
      ...settingsModel(settings),
      ...readSettingChanges(readBodyFields(context)),
      ...(await listPictures()),
    }),
  );
  app.resource(
    'admin/settings',
    {
      list: () => offer(settingsModel(settings), { root: 'settings', locals: listPictures }),
      create: save,
      'PUT list': save,
    },
    {
      guard: only('admin'),
      describe: {
        list: { summary: 'The settings that can be changed here', model: SETTINGS },
        create: SAVE,
        'PUT list': SAVE,
      },
    },
  );
}
