import { orElse } from '../../formats/or-else.ts';
import { element, textElement, type XmlElement } from '../../formats/xml-writer.ts';
import type { DublinCore, DublinCoreElement } from '../../negotiation/index.ts';
import type { HarvestEntry } from '../../catalog/catalog.ts';

export const DUBLIN_CORE = {
  prefix: 'oai_dc',
  schema: 'http://www.openarchives.org/OAI/2.0/oai_dc.xsd',
  namespace: 'http://www.openarchives.org/OAI/2.0/oai_dc/',
};

export function toDatestamp(time: number): string {
  return `${new Date(time).toISOString().slice(0, 19)}Z`;
}

/** A set's name may hold only unreserved characters, so `~` stands in for `%`. */
export function toSetSpec(code: string): string {
  return encodeURIComponent(code).replaceAll('~', '~7E').replaceAll('%', '~');
}

export function toIdentifier(siteUuid: string, id: string): string {
  return `oai:${siteUuid}:${encodeURIComponent(id)}`;
}

export function fromIdentifier(siteUuid: string, identifier: string): string | undefined {
  const start = toIdentifier(siteUuid, '');
  if (!identifier.startsWith(start)) return undefined;
  return orElse(() => decodeURIComponent(identifier.slice(start.length)), undefined);
}

export function toHeader(siteUuid: string, entry: HarvestEntry): XmlElement {
  return element('header', { status: entry.isDeleted ? 'deleted' : undefined }, [
    textElement('identifier', toIdentifier(siteUuid, entry.id)),
    textElement('datestamp', toDatestamp(entry.changedAt)),
    textElement('setSpec', entry.aggregation && toSetSpec(entry.aggregation)),
  ]);
}

export function toMetadata(page: DublinCore, languages: string[]): XmlElement {
  const attributes = {
    'xmlns:oai_dc': DUBLIN_CORE.namespace,
    'xmlns:dc': 'http://purl.org/dc/elements/1.1/',
    'xmlns:xsi': 'http://www.w3.org/2001/XMLSchema-instance',
    'xsi:schemaLocation': `${DUBLIN_CORE.namespace} ${DUBLIN_CORE.schema}`,
  };
  const terms: Record<DublinCoreElement, (string | null | undefined)[]> = {
    title: [page.title],
    creator: page.creators ?? page.creator?.split('; ') ?? [],
    subject: page.subjects ?? [],
    description: [page.description],
    publisher: [page.publisher],
    contributor: [],
    date: [page.date],
    type: [page.type],
    format: [page.format],
    identifier: [page.url],
    source: [],
    language: languages,
    relation: [page.isPartOf],
    coverage: [],
    rights: [page.rights],
  };
  const elements = Object.entries(terms).flatMap(([term, values]) => {
    const all = new Set([...values, ...(page.elements?.[term as DublinCoreElement] ?? [])]);
    return [...all].map((value) => textElement(`dc:${term}`, value));
  });
  return element('metadata', {}, [element('oai_dc:dc', attributes, elements)]);
}
