import Type, { type Static } from 'typebox';
import type { Appearance } from '../../site/appearance.ts';
import type { DateOrder } from '../../site/pages/dates.ts';
import { toFieldsVersion, type FieldBasis } from '../../staff/field-versions.ts';
import type { SiteWriter } from '../../staff/writing/site-writer.ts';
import type { Fields } from '../inputs.ts';
import { described, modelOf, objectOf, TEXT, TEXT_OR_NULL, TEXTS } from '../schemas.ts';
import { FIELDS_VERSION } from './revisions.ts';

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

export const SETTING_FIELDS = {
  name: TEXT,
  description: TEXT_OR_NULL,
  logo: described(TEXT_OR_NULL, 'A picture’s address'),
  colors: objectOf({ accent: Type.Optional(TEXT), header: Type.Optional(TEXT) }),
  menu: Type.Array(objectOf({ title: TEXT, url: TEXT })),
  footer: described(TEXT_OR_NULL, 'Plain text'),
  language: TEXT,
  dateOrder: Type.Unsafe<DateOrder | null>({ enum: ['dmy', 'mdy', null] }),
};
export const SETTINGS = modelOf('Settings', {
  ...SETTING_FIELDS,
  locked: described(TEXTS, 'Those that are set where the server is started'),
  version: FIELDS_VERSION,
});

export function settingsModel({ values, locked }: BrowserSettings): Static<typeof SETTINGS> {
  const { name, description = null, logo = null, colors = {}, menu = [], footer = null } = values;
  const { language, dateOrder = null } = values;
  const version = toFieldsVersion({ ...values });
  return { name, description, logo, colors, menu, footer, language, dateOrder, locked, version };
}
