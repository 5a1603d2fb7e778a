import Type, { type Static } from 'typebox';
import { groupFindings, type Finding } from '../../site/check/finding.ts';
import { nameOf, parentOf } from '../../site/files/names.ts';
import type { PageSource } from '../../site/pages/page-source.ts';
import type { Site } from '../../site/site.ts';
import { familyOf } from '../../site/sources/sources.ts';
import { described, modelOf, objectOf, TEXT, TEXT_OR_NULL } from '../schemas.ts';
import type { StaffServices } from '../staff-services.ts';

const PLACE = objectOf({
  title: TEXT,
  message: TEXT,
  url: described(TEXT_OR_NULL, 'Where to mend it'),
});
export const FINDING_GROUPS = described(
  Type.Array(modelOf('Cause', { severity: TEXT, kind: TEXT, cause: TEXT, places: Type.Array(PLACE) })),
  'The check’s findings, grouped by what would mend them',
);

function findPageWithFile(site: Site, file: string): PageSource | undefined {
  if (!site.folder.stat(file)?.isFile()) return undefined;
  const pages = [
    ...site.aggregationPages(),
    ...site.webPages.inFamily(parentOf(file), familyOf(nameOf(file))),
  ];
  return pages.find(({ variants }) => variants.some((variant) => variant.file === file));
}

export async function listFindingGroups(
  { site, catalog }: StaffServices,
  baseUrl: string,
  findings: Finding[],
): Promise<Static<typeof FINDING_GROUPS>> {
  const pages = new Map(findings.map(({ file }) => [file, findPageWithFile(site, file)]));
  const summaries = await catalog.summaries([...pages.values()].flatMap((page) => page?.id ?? []));
  const toPlace = ({ file, message }: Finding): Static<typeof PLACE> => {
    const page = pages.get(file);
    if (!page) return { title: file.replace(/^webcontent\//i, ''), message, url: null };
    const language = page.variants.find((variant) => variant.file === file)?.language;
    const query = page.variants.length > 1 ? `?language=${language}` : '';
    const title = summaries.find(({ id }) => id === page.id)?.shortTitle ?? nameOf(file);
    return {
      title,
      message,
      url: `${baseUrl}${site.routes.prefix}admin/pages/${encodeURIComponent(page.id)}/edit${query}`,
    };
  };
  return groupFindings(findings).map(({ findings: grouped, ...group }) => ({
    ...group,
    places: grouped.map(toPlace),
  }));
}
