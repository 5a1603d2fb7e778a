import { adviseOnInstalling } from '../installed.ts';
import type { XsltJob } from '../xslt.ts';
import { renderPool } from './pool.ts';

const XSLT_NEEDS = ['saxon-js', 'piscina'];

/** Applies a stylesheet in a render thread. */
export async function transformXml(job: XsltJob, warn: (message: string) => void): Promise<string> {
  const advice = adviseOnInstalling(XSLT_NEEDS);
  if (advice) throw new Error(`XSLT is optional. Install it beside Variorum: ${advice}`);
  return renderPool.run('xslt', job, { warn });
}
