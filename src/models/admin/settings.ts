import type { JsonSchema } from '../../negotiation/index.ts';
import type { Appearance } from '../../site/appearance.ts';
import type { DateOrder } from '../../site/pages/dates.ts';
import { toFieldsVersion, type FieldBasis } from '../../staff/field-versions.ts';
import type { SiteWriter } from '../../staff/writing/site-writer.ts';
import type { Fields } from '../request-fields.ts';
import { arrayOf, described, objectOf, TEXT, TEXT_OR_NULL } from '../schemas.ts';
import { FIELDS_VERSION } from './field-edits.ts';

/** Ports, paths, the database and what is withheld are never among these. */
export const BROWSER_SETTINGS = [
  'name',
  'description',
  'logo',
  'colors',
  'menu',
  'footer',
  'language',
  'dateOrder',
] as const;

export interface SettingValues extends Appearance {
  name: string;
  description?: string;
  language: string;
  dateOrder?: DateOrder;
}

export interface SettingsChange {
  /** An absent setting stays, and an empty one is removed. */
  given: Fields;
  basis: FieldBasis;
  accountName: string;
}

export interface BrowserSettings {
  readonly values: SettingValues;
  /** Those that a flag or a variable sets, and that variorum.json therefore cannot. */
  readonly locked: string[];
  save(writer: SiteWriter, change: SettingsChange): Promise<void>;
}

export const SETTING_FIELDS: Record<string, JsonSchema> = {
  name: TEXT,
  description: TEXT_OR_NULL,
  logo: described(TEXT_OR_NULL, 'A picture’s address'),
  colors: objectOf(undefined, {}, { accent: TEXT, header: TEXT }),
  menu: arrayOf(objectOf(undefined, { title: TEXT, url: TEXT })),
  footer: described(TEXT_OR_NULL, 'Plain text'),
  language: TEXT,
  dateOrder: { enum: ['dmy', 'mdy', null] },
};
export const SETTINGS: JsonSchema = objectOf('Settings', {
  ...SETTING_FIELDS,
  locked: described(arrayOf(TEXT), 'Those that are set where the server is started'),
  version: FIELDS_VERSION,
});

const NOT_SETTINGS = /^(?:csrfToken|locked|version|keep|ownColors|(?:menu|colors)\..*)$/;

export function settingsModel({ values, locked }: BrowserSettings): object {
  const {
    name,
    description = null,
    logo = null,
    colors = {},
    menu = [],
    footer = null,
    language,
    dateOrder = null,
  } = values;
  const version = toFieldsVersion({ ...values });
  return { name, description, logo, colors, menu, footer, language, dateOrder, locked, version };
}

/** Picking a colour is enough. `colors.builtIn` is what the form showed to a site that had none. */
function readColors(fields: Fields): Fields | null {
  const colors = { accent: fields['colors.accent'], header: fields['colors.header'] };
  const builtIn = fields['colors.builtIn'];
  const isPicked = builtIn !== undefined && builtIn !== Object.values(colors).join();
  return fields.ownColors || isPicked ? colors : null;
}

/** A form has the menu as `menu.0.title` and the colours as `colors.accent`. JSON has them as they are. */
export function readSettingChanges(fields: Fields): Fields {
  const changes = Object.fromEntries(Object.entries(fields).filter(([name]) => !NOT_SETTINGS.test(name)));
  if ('colors.accent' in fields) changes.colors = readColors(fields);
  const rows = Object.keys(fields).flatMap((name) => /^menu\.(\d+)\.title$/.exec(name)?.[1] ?? []);
  const items = rows.map((row) => ({
    title: fields[`menu.${row}.title`],
    url: fields[`menu.${row}.url`],
  }));
  if (rows.length > 0) changes.menu = items.filter(({ title, url }) => title || url);
  return changes;
}
