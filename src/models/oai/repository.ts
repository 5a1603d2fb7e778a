import { stillIndexing } from '../../catalog/availability.ts';
import { beingReplaced } from '../../catalog/availability.ts';
import type { Catalog, HarvestEntry, HarvestRange } from '../../catalog/catalog.ts';
import { element, textElement, type XmlContent } from '../../formats/xml-writer.ts';
import { parseCursor, writeCursor } from '../list-query.ts';
import { listItem } from '../pages/model.ts';
import { toDublinCore } from '../pages/shapes.ts';
import type { SiteServices } from '../site-services.ts';
import { OaiError, readPeriod, type OaiArguments } from './arguments.ts';
import { DUBLIN_CORE, fromIdentifier, toDatestamp, toHeader, toMetadata, toSetSpec } from './records.ts';

/** Where a harvest stands. It is all in the token, so any instance can go on with it at any time. */
interface Harvest {
  range: HarvestRange;
  after?: [changedAt: number, id: string];
  cursor: number;
  total?: number;
}

const RECORDS_AT_ONCE = 100;

function requireDublinCore({ metadataPrefix }: OaiArguments): void {
  if (metadataPrefix !== DUBLIN_CORE.prefix)
    throw new OaiError('cannotDisseminateFormat', 'The only format is oai_dc.');
}

function readToken(token: string): Harvest {
  const [changedAt, id, until, aggregation, cursor, total] = parseCursor(token) ?? [];
  const numbers = [changedAt, until, cursor, total].filter((value): value is number =>
    Number.isSafeInteger(value),
  );
  if (numbers.length < 4 || typeof id !== 'string' || typeof aggregation !== 'string') {
    throw new OaiError('badResumptionToken', 'This is not a token that the repository gave.');
  }
  const range = { until: Number(until), aggregation: aggregation || undefined };
  return { range, after: [Number(changedAt), id], cursor: Number(cursor), total: Number(total) };
}

/** The six verbs of OAI-PMH 2.0. Each gives the content of its element in the reply. */
export class Repository {
  readonly #services: SiteServices;
  readonly #catalog: Catalog;
  readonly #baseUrl: string;
  readonly #adminEmail: string;

  constructor(services: SiteServices, baseUrl: string, adminEmail: string) {
    this.#services = services;
    this.#catalog = services.catalog;
    this.#baseUrl = baseUrl;
    this.#adminEmail = adminEmail;
  }

  async Identify(): Promise<XmlContent[]> {
    const [earliest] = await this.#catalog.harvest({}, undefined, 1);
    return [
      textElement('repositoryName', this.#services.site.name),
      textElement('baseURL', this.#baseUrl + this.#services.site.routes.locate('oai')),
      textElement('protocolVersion', '2.0'),
      textElement('adminEmail', this.#adminEmail),
      textElement('earliestDatestamp', toDatestamp(earliest?.changedAt ?? 0)),
      textElement('deletedRecord', 'persistent'),
      textElement('granularity', 'YYYY-MM-DDThh:mm:ssZ'),
    ];
  }

  async ListMetadataFormats({ identifier }: OaiArguments): Promise<XmlContent[]> {
    if (identifier !== undefined) await this.#find(identifier);
    const { prefix, schema, namespace } = DUBLIN_CORE;
    const parts = [
      textElement('metadataPrefix', prefix),
      textElement('schema', schema),
      textElement('metadataNamespace', namespace),
    ];
    return [element('metadataFormat', {}, parts)];
  }

  async ListSets({ resumptionToken }: OaiArguments): Promise<XmlContent[]> {
    if (resumptionToken !== undefined)
      throw new OaiError('badResumptionToken', 'The sets come in one reply.');
    const { aggregations } = this.#services.site;
    return this.#codes().map((code) =>
      element('set', {}, [
        textElement('setSpec', toSetSpec(code)),
        textElement('setName', aggregations.nameOf(code)),
      ]),
    );
  }

  async GetRecord(request: OaiArguments): Promise<XmlContent[]> {
    const entry = await this.#find(request.identifier ?? '');
    requireDublinCore(request);
    return this.#records([entry]);
  }

  ListIdentifiers(request: OaiArguments): Promise<XmlContent[]> {
    return this.#list(request, async (entries) =>
      entries.map((entry) => toHeader(this.#services.uuid, entry)),
    );
  }

  ListRecords(request: OaiArguments): Promise<XmlContent[]> {
    return this.#list(request, (entries) => this.#records(entries));
  }

  #codes(): string[] {
    const codes = this.#services.site.aggregations.all().map(({ code }) => code);
    if (codes.length === 0) throw new OaiError('noSetHierarchy', 'This site has no aggregations.');
    return codes;
  }

  async #find(identifier: string): Promise<HarvestEntry> {
    const id = fromIdentifier(this.#services.uuid, identifier);
    const entry = id === undefined ? undefined : await this.#catalog.findHarvested(id);
    if (!entry && id !== undefined && this.#catalog.indexSync.lacksPages) throw beingReplaced();
    if (!entry) throw new OaiError('idDoesNotExist', 'The repository has no such record.');
    return entry;
  }

  #begin(request: OaiArguments): Harvest {
    const { set } = request;
    const period = readPeriod(request);
    requireDublinCore(request);
    const aggregation =
      set === undefined ? undefined : (this.#codes().find((code) => toSetSpec(code) === set) ?? set);
    return { range: { ...period, aggregation }, cursor: 0 };
  }

  async #list(
    request: OaiArguments,
    write: (entries: HarvestEntry[]) => Promise<XmlContent[]>,
  ): Promise<XmlContent[]> {
    const { resumptionToken } = request;
    const { range, after, cursor, total } =
      resumptionToken === undefined ? this.#begin(request) : readToken(resumptionToken);
    const found = await this.#catalog.harvest(range, after, RECORDS_AT_ONCE + 1);
    if (found.length === 0) throw new OaiError('noRecordsMatch', 'No record fits the request.');
    const entries = found.slice(0, RECORDS_AT_ONCE);
    const last = found.length > entries.length ? entries.at(-1) : undefined;
    if (!last && !after) return write(entries);

    const completeListSize = Math.max(
      total ?? (await this.#catalog.countHarvest(range)),
      cursor + found.length,
    );
    const { until = Number.MAX_SAFE_INTEGER, aggregation = '' } = range;
    const token =
      last &&
      writeCursor([last.changedAt, last.id, until, aggregation, cursor + entries.length, completeListSize]);
    return [...(await write(entries)), element('resumptionToken', { completeListSize, cursor }, [token])];
  }

  async #records(entries: HarvestEntry[]): Promise<XmlContent[]> {
    const services = this.#services;
    const summaries = await services.catalog.summaries(entries.map(({ id }) => id));
    return entries.map((entry) => {
      const summary = entry.isDeleted ? undefined : summaries.find(({ id }) => id === entry.id);
      // The harvest log is written a moment before the index.
      if (!summary && !entry.isDeleted) throw stillIndexing();
      const page =
        summary && toDublinCore(services, this.#baseUrl, listItem(services.site, this.#baseUrl, summary));
      return element('record', {}, [
        toHeader(services.uuid, entry),
        page && toMetadata(page, summary.languages),
      ]);
    });
  }
}
