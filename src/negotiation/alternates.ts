import type { Format } from '../formats/format.ts';
import { writeQuery, type ActionContext } from './context.ts';
import type { OfferOptions, QueryChanges } from './offer.ts';

export interface Alternate {
  extension: string;
  mediaType: string;
  label: string;
  isFeed: boolean;
  url: string;
}

/** The addresses of a resource's representations. */
export interface Alternates {
  formats: Alternate[];
  /** Empty when the resource has one language. */
  languages: (extension: string) => { language: string; url: string }[];
  url: (extension: string, changes?: QueryChanges) => string;
  /** The same as `url`, but of the kind of address that the request used. */
  location: (extension: string) => string;
}

export function alternatesOf(
  context: ActionContext,
  options: OfferOptions,
  formats: readonly Format[],
  locate: (extension: string) => string,
): Alternates {
  const languages = options.languages && options.languages.length > 1 ? options.languages : [];
  const query: QueryChanges = { ...(options.query ?? context.query), format: undefined };
  if (languages.length > 0) query.l = options.language;

  const plainQuery = writeQuery(query);
  const write = (located: string, changes?: QueryChanges): string => {
    if (!changes && !located.includes('?')) return context.baseUrl + located + plainQuery;
    const [path, ownQuery] = located.split('?');
    const own = ownQuery && Object.fromEntries(new URLSearchParams(ownQuery));
    return context.baseUrl + path + writeQuery({ ...query, ...own, ...changes });
  };
  const url: Alternates['url'] = (extension, changes) =>
    write((options.locate ?? locate)(extension), changes);
  return {
    url,
    location: (extension) => write(locate(extension)),
    formats: formats.map(({ extension, mediaType, label = extension.toUpperCase(), isFeed = false }) => ({
      extension,
      mediaType,
      label,
      isFeed,
      url: url(extension),
    })),
    languages: (extension) =>
      languages.map((language) => ({ language, url: url(extension, { l: language }) })),
  };
}
