import { isPublishedName } from '../../site/files/names.ts';
import { ROLES } from '../../store/records/accounts.ts';
import { LONGEST_QUEUE, type TargetSettings } from '../../staff/uploads/targets.ts';
import { safeSegments } from '../../staff/writing/names.ts';
import * as fields from './fields.ts';
import { isRecord } from '../../formats/is-record.ts';
import { readFields, SettingError, type SettingField } from './fields.ts';

const folder = fields.textField('a published folder under webcontent, like uploads/scans', (value) => {
  const segments = safeSegments(value.replace(/^\.(?:\/|$)/, ''));
  return segments?.every(isPublishedName) ? segments.join('/') : undefined;
});

const extensions: SettingField<string[]> = {
  expected: 'extensions like ".jpg|.tif"',
  read(written) {
    const list: unknown = typeof written === 'string' ? written.split(/[|,;\s]+/).filter(Boolean) : written;
    if (!Array.isArray(list) || list.length === 0) return undefined;
    const names = list.map((item) => /^\*?\.?([a-z\d]{1,16})$/i.exec(String(item))?.[1]?.toLowerCase());
    return names.every(Boolean) ? [...new Set(names.map((name) => `.${name}`))] : undefined;
  },
};

const naming: SettingField<Record<string, RegExp>> = {
  expected: 'regular expressions by type, like {"FRONT": "-front\\\\.jpg$"}',
  read(written) {
    if (!isRecord(written)) return undefined;
    const rules = Object.entries(written);
    if (!rules.every(([, pattern]) => typeof pattern === 'string')) return undefined;
    try {
      return Object.fromEntries(rules.map(([type, pattern]) => [type, new RegExp(pattern as string, 'i')]));
    } catch {
      return undefined;
    }
  },
};

const TARGET_FIELDS = {
  folder,
  extensions,
  maxFileSize: fields.size,
  naming,
  role: fields.oneOf(...ROLES),
  queueLimit: fields.wholeNumber(1, LONGEST_QUEUE),
  autoStart: fields.flag,
  clearFinished: fields.flag,
  submitWhenDone: fields.flag,
};

/** The `uploads` setting. */
export const uploadTargets: SettingField<TargetSettings> = {
  expected: 'targets by name, like {"scans": {"folder": "uploads/scans"}}',
  read(written) {
    const table = fields.parseIfText(written);
    if (!isRecord(table)) return undefined;
    const targets = Object.entries(table).map(([name, target]) => {
      if (!/^[a-z\d][\w-]*$/i.test(name) || !isRecord(target))
        throw new SettingError(
          `"uploads.${name}" must be an object, with a name of letters, digits and hyphens.`,
        );
      return [name, readFields(TARGET_FIELDS, target, (key) => `"uploads.${name}.${key}"`)] as const;
    });
    return Object.fromEntries(targets);
  },
};
