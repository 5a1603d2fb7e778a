import { fold } from '../../../store/pages/keys.ts';
import type { DescriptionField } from '../../../store/records/descriptions.ts';

export type SheetColumn = DescriptionField | 'file' | 'number';

/** The headings that name each column. The first of each is the one that our own export has. */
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
    'object_location',
  ],
  title: ['Title', 'titre', 'título', 'titel'],
  author: [
    'Creator',
    'author',
    'contributor.author',
    'photographer',
    'auteur',
    'créateur',
    'autor',
    'creador',
    'urheber',
  ],
  date: [
    'Date',
    'year',
    'date created',
    'created',
    'date.issued',
    'issued',
    'année',
    'fecha',
    'año',
    'datum',
    'jahr',
  ],
  description: ['Description', 'abstract', 'description.abstract', 'descripción', 'beschreibung'],
  keywords: [
    'Keywords',
    'subject',
    'subject.lcsh',
    'subject.mesh',
    'subject.other',
    'tag',
    'mots-clés',
    'sujet',
    'palabras clave',
    'materia',
    'schlagwörter',
  ],
  rights: [
    'Rights',
    'licence',
    'license',
    'copyright',
    'rights.uri',
    'rightsstatement',
    'droits',
    'derechos',
    'rechte',
  ],
  alt: ['Alternative text', 'alt', 'alt text', 'image_alt_text', 'texte alternatif', 'texto alternativo'],
  aggregation: ['Collection', 'aggregation', 'colección', 'sammlung'],
  number: ['File number'],
};

const DUBLIN_CORE = /^(?:dc|dcterms|dublin core)[.:_ ]+/i;
/** DSpace ends a heading with the language of its values: `dc.title[en_US]`. */
const LANGUAGE = /\[[\w*-]*\]$/;

/** `dc:Creator(s)` and `creator` are one name. */
function toPlainName(heading: string): string {
  const bare = fold(heading).trim().replace(DUBLIN_CORE, '').replace(LANGUAGE, '');
  return bare.replace(/\P{L}/gu, '').replace(/s$/, '');
}

const COLUMNS = new Map(
  Object.entries(COLUMN_NAMES).flatMap(([column, names]) =>
    names.map((name) => [toPlainName(name), column as SheetColumn]),
  ),
);
/** Headings that are used only when the sheet has no better one for the same field. Earlier ones are better. */
const SECOND_CHOICES = [
  'object_location',
  'path',
  'image',
  'scan',
  'name',
  'created',
  'year',
  'date.issued',
  'issued',
  'rights.uri',
  'rightsstatement',
].map(toPlainName);

export function isDublinCore(heading: string): boolean {
  return DUBLIN_CORE.test(heading);
}

/** The field that each heading names, by the heading's place. */
export function nameColumns(headings: ReadonlyMap<number, string>): Map<number, SheetColumn> {
  const texts = [...headings.values()];
  const isDspaceExport = texts.includes('id') && texts.some(isDublinCore);
  const named = [...headings].flatMap(([place, heading]) => {
    // DSpace names a collection by a handle, which means nothing here.
    if (isDspaceExport && heading === 'collection') return [];
    const name = toPlainName(heading);
    const column = COLUMNS.get(name);
    return column ? { place, column, rank: SECOND_CHOICES.indexOf(name) } : [];
  });
  const bestRanks = new Map(
    named.toSorted((a, b) => b.rank - a.rank).map(({ column, rank }) => [column, rank]),
  );
  const chosen = named.filter(({ column, rank }) => rank === bestRanks.get(column));
  return new Map(chosen.map(({ place, column }) => [place, column]));
}
