import type { ChartJob } from '../chart/svg.ts';
import type { DocumentJob } from '../pdf/document.ts';
import type { ReportJob } from '../pdf/report.ts';
import type { Prose } from '../prose/read-html.ts';
import type { XsltJob } from '../xslt.ts';

export type Warn = (message: string) => void;

/** The work that a render thread can do. Each job loads its libraries when it is first asked for. */
export const jobs = {
  markdown: async (prose: Prose): Promise<string> =>
    (await import('../prose/markdown.ts')).writeMarkdown(prose),
  text: async (prose: Prose): Promise<string> => (await import('../prose/text.ts')).writeText(prose),
  imageUrls: async (prose: Prose): Promise<string[]> => (await import('../pdf/document.ts')).imageUrls(prose),
  documentPdf: async (job: DocumentJob, warn: Warn): Promise<Uint8Array> =>
    (await import('../pdf/document.ts')).printDocument(job, warn),
  reportPdf: async (job: ReportJob, warn: Warn): Promise<Uint8Array> =>
    (await import('../pdf/report.ts')).printReport(job, warn),
  chartSvg: async (job: ChartJob, warn: Warn): Promise<string> =>
    (await import('../chart/svg.ts')).drawChart(job, warn),
  xslt: async (job: XsltJob): Promise<string> => (await import('../xslt.ts')).transform(job),
};

export type JobName = keyof typeof jobs;
export type JobInput<Name extends JobName> = Parameters<(typeof jobs)[Name]>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<(typeof jobs)[Name]>>;

export interface Task {
  job: JobName;
  input: unknown;
}

export interface Outcome {
  output: unknown;
  warnings: string[];
}
