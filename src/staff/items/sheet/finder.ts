import { posix } from 'node:path';
import { Problem } from '../../../formats/problem.ts';
import { looseName, nameOf } from '../../../site/files/names.ts';
import { fold } from '../../../store/pages/keys.ts';
import type { Upload } from '../../../store/records/uploads.ts';
import { phrase } from '../../phrase.ts';
import { uploadName } from '../../writing/names.ts';
import type { RowValues } from './row-values.ts';

/** People leave out accents, and a spreadsheet drops the zeros of `0004`. */
const toRoughName = (name: string): string => `/${fold(name).replace(/^0+(?=\d+$)/, '')}`;

/** Finds a file by its name, with or without its folder and its extension, in any letter case. */
export function createFinder(uploads: Upload[]): (cells: RowValues) => Upload {
  const byName = new Map<string, Upload[]>();
  for (const upload of uploads) {
    const name = looseName(nameOf(upload.path));
    const names = [name, name.replace(/\.\w+$/, '')];
    for (const key of new Set([...names, ...names.map(toRoughName)]))
      byName.set(key, [...(byName.get(key) ?? []), upload]);
  }
  return ({ file = '', number }) => {
    if (!file) throw new Problem(422, phrase('problems.sheet.noName'));
    const name = looseName(uploadName(file));
    const named = byName.get(name) ?? byName.get(toRoughName(name)) ?? [];
    const path = posix.join('/', looseName(file).replaceAll('\\', '/'));
    const narrowed = named.filter(({ id, path: own }) =>
      number ? String(id) === number : `/${looseName(own)}`.endsWith(path),
    );
    const [found, another] = named.length > 1 && narrowed.length === 1 ? narrowed : named;
    if (!found) throw new Problem(404, phrase('problems.sheet.noFile'));
    if (another) throw new Problem(409, phrase('problems.sheet.severalFiles'));
    return found;
  };
}
