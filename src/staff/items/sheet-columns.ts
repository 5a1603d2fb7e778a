import { fold } from '../../store/pages/keys.ts';
import type { DescriptionField } from '../../store/records/descriptions.ts';

export type SheetColumn = DescriptionField | 'file' | 'number';

/** The first name of each is what our own sheet has. */
export const COLUMN_NAMES: Record<SheetColumn, string[]> = {
  file: [
    'File name',
    'file',
    'name',
    'image',
    'scan',
    'path',
    'fichier',
    'nom du fichier',
    'archivo',
    'nombre del archivo',
    'nombre de archivo',
    'datei',
    'dateiname',
  ],
  title: ['Title', 'titre', 'título', 'titel'],
  author: ['Creator', 'author', 'photographer', 'auteur', 'créateur', 'autor', 'creador', 'urheber'],
  date: ['Date', 'year', 'date created', 'created', 'année', 'fecha', 'año', 'datum', 'jahr'],
  description: ['Description', 'abstract', 'descripción', 'beschreibung'],
  keywords: ['Keywords', 'subject', 'tag', 'mots-clés', 'sujet', 'palabras clave', 'materia', 'schlagwörter'],
  rights: ['Rights', 'licence', 'license', 'copyright', 'droits', 'derechos', 'rechte'],
  alt: ['Alternative text', 'alt', 'alt text', 'texte alternatif', 'texto alternativo'],
  aggregation: ['Collection', 'aggregation', 'colección', 'sammlung'],
  number: ['File number'],
};

/** `dc:Creator(s)` and `creator` are one name. */
function toPlainName(label: string): string {
  const bare = fold(label)
    .trim()
    .replace(/^(?:dc|dcterms|dublin core)[.:_ ]+/, '');
  return bare.replace(/\P{L}/gu, '').replace(/s$/, '');
}

const COLUMNS = new Map(
  Object.entries(COLUMN_NAMES).flatMap(([column, names]) =>
    names.map((name) => [toPlainName(name), column as SheetColumn]),
  ),
);
/** These may also mean something else, so they count only where no plainer name is there. */
const VAGUE = ['name', 'image', 'scan', 'path', 'year', 'created'];

export function nameColumns(labels: string[]): (SheetColumn | undefined)[] {
  const names = labels.map(toPlainName);
  const hasPlainer = (name: string): boolean =>
    VAGUE.includes(name) &&
    names.some((other) => !VAGUE.includes(other) && COLUMNS.get(other) === COLUMNS.get(name));
  return names.map((name) => (hasPlainer(name) ? undefined : COLUMNS.get(name)));
}
