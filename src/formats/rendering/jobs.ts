/** The work that a render thread can do. Each job loads its libraries when it is first asked for. */
import type { ChartJob } from '../chart/svg.ts';
import type { DocumentJob } from '../pdf/document.ts';
import type { ReportJob } from '../pdf/report.ts';
import type { Prose } from '../prose/read-html.ts';
import type { XsltJob } from '../xslt.ts';

type Warn = (message: string) => void;

export async function markdown(prose: Prose): Promise<string> {
  return (await import('../prose/markdown.ts')).writeMarkdown(prose);
}

export async function text(prose: Prose): Promise<string> {
  return (await import('../prose/text.ts')).writeText(prose);
}

export async function imageUrls(prose: Prose): Promise<string[]> {
  return (await import('../pdf/document.ts')).imageUrls(prose);
}

export async function documentPdf(job: DocumentJob, warn: Warn): Promise<Uint8Array> {
  return (await import('../pdf/document.ts')).printDocument(job, warn);
}

export async function reportPdf(job: ReportJob, warn: Warn): Promise<Uint8Array> {
  return (await import('../pdf/report.ts')).printReport(job, warn);
}

export async function chartSvg(job: ChartJob, warn: Warn): Promise<string> {
  return (await import('../chart/svg.ts')).drawChart(job, warn);
}

export async function xslt(job: XsltJob): Promise<string> {
  return (await import('../xslt.ts')).transform(job);
}
