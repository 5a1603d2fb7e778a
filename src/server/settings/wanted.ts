import { isDeepStrictEqual } from 'node:util';
import { FieldProblem, type FieldWordings } from '../../formats/field-problem.ts';
import { BROWSER_SETTINGS } from '../../models/admin/settings.ts';
import type { Fields } from '../../models/inputs.ts';
import { phrase } from '../../staff/phrase.ts';
import { FIELDS } from './settings.ts';

function isEmpty(written: unknown): boolean {
  if (written === null || written === '') return true;
  return typeof written === 'object' && Object.keys(written).length === 0;
}

/** The settings as a writer would have them. Throws if one is wrong, or is not theirs to change. */
export function readWantedSettings(given: Fields, saved: Fields, locked: string[]): Fields {
  const wanted = { ...saved };
  const errors: FieldWordings = {};
  for (const [key, written] of Object.entries(given)) {
    const name = BROWSER_SETTINGS.find((known) => known === key);
    if (!name) {
      errors[key] = `"${key}" cannot be set here. These can: ${BROWSER_SETTINGS.join(', ')}.`;
      continue;
    }
    const { read, expected } = FIELDS[name];
    const value = isEmpty(written) ? undefined : read(written);
    if (value === undefined && !isEmpty(written))
      errors[name] = phrase(name === 'menu' ? 'problems.settings.menu' : 'problems.settings.wrong', {
        name,
        expected,
      });
    else if (locked.includes(name) && !isDeepStrictEqual(value, saved[name]))
      errors[name] = phrase('problems.settings.locked', { name });
    else wanted[name] = value;
  }
  if (Object.keys(errors).length > 0) throw new FieldProblem(errors);
  return wanted;
}
