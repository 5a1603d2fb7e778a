import type { PageFilter } from '../../catalog/catalog.ts';
import type { Cell, Chart, Column } from '../../negotiation/index.ts';
import { listItem } from '../pages/model.ts';
import type { SiteServices } from '../site-services.ts';

export interface ReportSection {
  title?: string;
  total: number;
  rows: () => Iterable<Cell[]> | AsyncIterable<Cell[]>;
}

/** A report is written once, and every format is made from it. */
export interface ReportDefinition {
  title: string;
  description: string;
  columns: Column[];
  sectionLabel?: string;
  run: (services: SiteServices, baseUrl: string) => Promise<{ sections: ReportSection[]; chart?: Chart }>;
}

const inventory: ReportDefinition = {
  title: 'Inventory',
  description: 'Every page, in a section for each aggregation.',
  sectionLabel: 'Aggregation',
  columns: [
    { label: 'Title', width: 44 },
    { label: 'Author', width: 24 },
    { label: 'Date', type: 'date', width: 12 },
    { label: 'Languages', width: 12 },
    { label: 'URL', type: 'url', width: 48 },
  ],
  async run(services, baseUrl) {
    const { site, catalog } = services;
    async function* rowsOf(filter: PageFilter): AsyncGenerator<Cell[]> {
      for await (const summary of catalog.each(filter, 'title')) {
        const { title, author, date, dateText, languages, url } = listItem(services.site, baseUrl, summary);
        yield [title, author, date ?? dateText, languages.join(', '), url];
      }
    }
    await catalog.settled();
    const sections: ReportSection[] = [];
    for (const aggregation of [...site.aggregations.all().map(({ code }) => code), '']) {
      const title = aggregation ? site.aggregations.nameOf(aggregation) : 'Site pages';
      const total = await catalog.count({ aggregation });
      if (total > 0) sections.push({ title, total, rows: () => rowsOf({ aggregation }) });
    }
    return { sections };
  },
};

const activity: ReportDefinition = {
  title: 'Activity',
  description: 'Pages by month: that of their date, or else of their last change.',
  columns: [
    { label: 'Month', type: 'date', width: 12 },
    { label: 'Pages', type: 'number', width: 10 },
  ],
  async run({ catalog }) {
    const months = await catalog.countByMonth();
    return {
      sections: [{ total: months.length, rows: () => months.map(({ month, pages }) => [month, pages]) }],
      chart: {
        title: 'Pages by month',
        valueLabel: 'Pages',
        bars: months.map(({ month, pages }) => ({ label: month, value: pages })),
      },
    };
  },
};

export const REPORTS: ReadonlyMap<string, ReportDefinition> = new Map(
  Object.entries({ inventory, activity }),
);
