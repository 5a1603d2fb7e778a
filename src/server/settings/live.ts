import { EventEmitter } from 'node:events';
import { isDeepStrictEqual } from 'node:util';
import { FieldProblem } from '../../formats/field-problem.ts';
import { Problem } from '../../formats/problem.ts';
import { BROWSER_SETTINGS, type BrowserSettings, type SettingValues } from '../../models/admin/settings.ts';
import type { SiteServices } from '../../models/site-services.ts';
import { writeSettingsFile } from '../../staff/writing/settings-file.ts';
import type { Coordinator } from '../../store/coordination/coordinator.ts';
import type { Database } from '../../store/database/database.ts';
import { lockUntilCommit } from '../../store/database/locks.ts';
import { SettingError } from './fields.ts';
import { FIELDS, type Settings } from './settings.ts';

interface Parts {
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
  readonly #parts: Parts;

  constructor(parts: Parts) {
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

  async save(given: Record<string, unknown>): Promise<void> {
    const { settings, records, coordinator } = this.#parts;
    const changes = this.#readChanges(given);
    if (Object.keys(changes).length === 0) return;
    await records.transaction(async (sql) => {
      await lockUntilCommit(sql, TOPIC);
      this.#load();
      await writeSettingsFile(settings.file, changes);
    });
    await this.#takeUp();
    await coordinator.announce(TOPIC);
  }

  #readChanges(given: Record<string, unknown>): Record<string, unknown> {
    const changes: Record<string, unknown> = {};
    const errors: Record<string, string> = {};
    for (const [key, written] of Object.entries(given)) {
      const name = BROWSER_SETTINGS.find((known) => known === key);
      if (!name) {
        errors[key] = `"${key}" cannot be set here. These can: ${BROWSER_SETTINGS.join(', ')}.`;
        continue;
      }
      const isEmpty =
        written === null ||
        (typeof written === 'object' ? Object.keys(written).length === 0 : written === '');
      const value = isEmpty ? undefined : FIELDS[name].read(written);
      if (!isEmpty && value === undefined) errors[name] = `"${name}" must be ${FIELDS[name].expected}.`;
      else if (isDeepStrictEqual(value, this.values[name])) continue;
      else if (this.locked.includes(name)) errors[name] = `"${name}" is set where the server is started.`;
      else changes[name] = value;
    }
    if (Object.keys(errors).length > 0) throw new FieldProblem(errors);
    return changes;
  }

  #load(): Settings {
    try {
      return this.#parts.load();
    } catch (error) {
      if (!(error instanceof SettingError)) throw error;
      this.#parts.warn(error.message);
      throw new Problem(
        409,
        'variorum.json has a mistake that must be mended by hand. The server’s log names it.',
      );
    }
  }

  async #takeUp(): Promise<void> {
    const { settings, siteServices } = this.#parts;
    const loaded = this.#load();
    const { name, isNamed, language, dateOrder, description } = loaded;
    if (isDeepStrictEqual(pick(loaded), pick(settings)) && isNamed === settings.isNamed) return;
    Object.assign(settings, pick(loaded), { isNamed });
    Object.assign(siteServices.site.options, { name, isNamed, language, dateOrder });
    siteServices.description = description || null;
    this.emit('changed');
    await siteServices.catalog.indexSync.useNewOptions();
  }
}

function pick(settings: Settings): SettingValues {
  return Object.fromEntries(
    BROWSER_SETTINGS.map((name) => [name, settings[name]]),
  ) as unknown as SettingValues;
}
