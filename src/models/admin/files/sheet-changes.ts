import { offer, Problem, type Offer } from '../../../negotiation/index.ts';
import type { Account } from '../../../staff/accounts/accounts.ts';
import { StaleFields, toFieldsVersion } from '../../../staff/field-versions.ts';
import { describeFiles, type FileChanges } from '../../../staff/items/describe.ts';
import { toSettled } from '../../../staff/items/fields.ts';
import { layOut, type ColumnChoices } from '../../../staff/items/sheet/layout.ts';
import { isPlannable, planSheet, type PlannedRow, type SheetPlan } from '../../../staff/items/sheet/plan.ts';
import { phrase } from '../../../staff/phrase.ts';
import type { StaffServices } from '../../staff-services.ts';
import { previewSheet } from './sheet-preview.ts';
import { listUploads } from './sheet.ts';

export interface SentSheet {
  bytes: Buffer;
  choices: ColumnChoices;
  isApplied: boolean;
  /** That of the preview which is to be saved. */
  version?: string;
}

/** The change is refused if one of its fields is no longer as it was planned. */
function asPlanned({ upload, changes }: PlannedRow): FileChanges {
  return { id: upload.id, changes, basis: { version: toFieldsVersion(toSettled(upload)), mayMerge: true } };
}

const regardless = ({ upload, changes }: PlannedRow): FileChanges => ({ id: upload.id, changes, basis: {} });

/** What a sheet changes, or would. Rows that have an error are left out, and the others are saved together. */
export async function offerSheetChanges(
  services: StaffServices,
  { bytes, choices, isApplied, version }: SentSheet,
  account: Account,
): Promise<Offer> {
  const { site, threads } = services;
  const layout = layOut(await threads.run('sheet', bytes), choices);
  const makePlan = async (): Promise<SheetPlan> =>
    planSheet(site, layout, await listUploads(services), account);

  function offerPlan(plan: SheetPlan, isSaved: boolean, refusal?: { status: number; key: string }): Offer {
    const model = { isSaved, ...previewSheet(site, layout, plan) };
    const problem = refusal && new Problem(refusal.status, phrase(refusal.key), { members: model });
    const locals = (): Record<string, unknown> => ({
      sheet: bytes.toString('base64'),
      refusal: problem?.wording,
      rowErrors: plan.errors,
      isPlannable: isPlannable(layout),
    });
    return offer(model, { root: 'sheet', problem, locals });
  }

  const stale = { status: 412, key: 'problems.sheet.stale' };
  const plan = await makePlan();
  if (!isPlannable(layout))
    return offerPlan(plan, false, { status: 422, key: 'problems.sheet.unknownHeadings' });
  if (!isApplied) return offerPlan(plan, false);
  if (version !== undefined && version !== previewSheet(site, layout, plan).version)
    return offerPlan(plan, false, stale);
  try {
    await describeFiles(services, plan.rows.map(version === undefined ? regardless : asPlanned), account);
  } catch (error) {
    if (error instanceof StaleFields) return offerPlan(await makePlan(), false, stale);
    throw error;
  }
  return offerPlan(plan, true);
}
