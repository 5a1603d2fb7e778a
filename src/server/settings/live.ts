import { EventEmitter } from 'node:events';
import { isDeepStrictEqual } from 'node:util';
import { Problem } from '../../formats/problem.ts';
import {
  BROWSER_SETTINGS,
  type BrowserSettings,
  type SettingsChange,
  type SettingValues,
} from '../../models/admin/settings.ts';
import type { SiteServices } from '../../models/site-services.ts';
import { keepFields, SETTINGS_SUBJECT } from '../../staff/field-revisions.ts';
import { mergeFields, StaleFields } from '../../staff/field-versions.ts';
import { settleOlderDates } from '../../staff/typed-date.ts';
import { phrase } from '../../staff/phrase.ts';
import type { Base } from '../../staff/writing/base.ts';
import { writeSettingsFile } from '../../staff/writing/settings-file.ts';
import type { SiteChange, SiteWriter } from '../../staff/writing/site-writer.ts';
import type { Coordinator } from '../../store/coordination/coordinator.ts';
import type { Database } from '../../store/database/database.ts';
import { SettingError } from './fields.ts';
import type { Settings } from './settings.ts';
import { readWantedSettings } from './wanted.ts';

interface LiveSettingsParts {
  /** Changed in place, so that whoever holds it sees what is in effect. */
  settings: Settings;
  load: () => Settings;
  siteServices: SiteServices;
  records: Database;
  coordinator: Coordinator;
  warn: (message: string) => void;
}

const TOPIC = 'settings';

/** The settings that staff may change in the browser, kept in effect on every instance without a restart. */
export class LiveSettings extends EventEmitter<{ changed: [] }> implements BrowserSettings {
  readonly #parts: LiveSettingsParts;

  constructor(parts: LiveSettingsParts) {
    super();
    this.#parts = parts;
    const follow = (): void => void this.#takeUp().catch((error: Error) => parts.warn(error.message));
    parts.coordinator.on('message', (topic) => topic === TOPIC && follow());
    parts.coordinator.on('reconnected', follow);
  }

  get values(): SettingValues {
    return { ...pick(this.#parts.settings), name: this.#parts.siteServices.site.name };
  }

  get locked(): string[] {
    return BROWSER_SETTINGS.filter((name) => this.#parts.settings.given.includes(name));
  }

  async save(writer: SiteWriter, change: SettingsChange): Promise<void> {
    // The file may have been edited by hand, and a writer who is refused for that must be able to see it.
    await this.#spread();
    await writer.commit(TOPIC, change.accountName, (base) => this.#plan(base, change));
    await this.#spread();
  }

  async #plan(base: Base, { given, basis, accountName }: SettingsChange): Promise<SiteChange<void>> {
    const saved = await base.read(async () => this.#readSaved());
    const wanted = readWantedSettings(given, saved, this.locked);
    const merged = mergeFields(saved, wanted, basis);
    if (!Array.isArray(merged)) throw new StaleFields(new Map([['', merged]]));
    const changes = Object.fromEntries(merged.map((name) => [name, wanted[name]]));
    return {
      record: async ({ sql }) => {
        if (merged.length === 0) return;
        await keepFields(sql, SETTINGS_SUBJECT, saved, accountName);
        // The file is not one that the site publishes, so it cannot be among the change's files.
        await writeSettingsFile(this.#parts.settings.file, changes);
      },
    };
  }

  /** From the file, since another instance may have saved a moment ago. */
  #readSaved(): Record<string, unknown> {
    const loaded = this.#load();
    return { ...pick(loaded), name: loaded.isNamed ? loaded.name : this.values.name };
  }

  /** Puts what the file says into effect on every instance. */
  async #spread(): Promise<void> {
    await this.#takeUp();
    await this.#parts.coordinator.announce(TOPIC);
  }

  #load(): Settings {
    try {
      return this.#parts.load();
    } catch (error) {
      if (!(error instanceof SettingError)) throw error;
      this.#parts.warn(error.message);
      throw new Problem(409, phrase('problems.settings.brokenFile'));
    }
  }

  async #takeUp(): Promise<void> {
    const { settings, siteServices, records } = this.#parts;
    const loaded = this.#load();
    const { name, isNamed, language, dateOrder, description } = loaded;
    if (isDeepStrictEqual(pick(loaded), pick(settings)) && isNamed === settings.isNamed) return;
    Object.assign(settings, pick(loaded), { isNamed });
    Object.assign(siteServices.site.options, { name, isNamed, language, dateOrder });
    siteServices.description = description || null;
    this.emit('changed');
    await siteServices.catalog.indexSync.useNewOptions();
    await settleOlderDates(records, dateOrder);
  }
}

function pick(settings: Settings): SettingValues {
  return Object.fromEntries(
    BROWSER_SETTINGS.map((name) => [name, settings[name]]),
  ) as unknown as SettingValues;
}
