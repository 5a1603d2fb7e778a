import { offerSheet, offerSheetChanges, SHEET, SHEET_CHANGES } from '../../models/admin/files/sheet.ts';
import { readBodyFields, textOf } from '../../models/request-fields.ts';
import { described, FLAG, TEXT } from '../../models/schemas.ts';
import type { StaffServices } from '../../models/staff-services.ts';
import {
  Problem,
  type ActionContext,
  type ActionDescription,
  type Handler,
} from '../../negotiation/index.ts';
import { requireStaff } from '../staff/access.ts';
import { formOrJson, withForm } from '../staff/forms.ts';

export const LARGEST_SHEET: number = 8 * 1024 * 1024;

export const SHEET_DESCRIPTIONS: Record<string, ActionDescription> = {
  sheet: { summary: 'Every file’s description, as a sheet to fill in', model: SHEET, shapes: ['table'] },
  'POST sheet': {
    summary: 'Describe files from a CSV or Excel sheet, matched by file name',
    model: SHEET_CHANGES,
    query: { apply: described(FLAG, 'Without it, nothing is saved') },
    body: {
      'multipart/form-data': {
        type: 'object',
        properties: { file: { type: 'string', contentMediaType: 'application/octet-stream' } },
      },
      ...formOrJson({ sheet: described(TEXT, 'The file, in base64') }, ['sheet']),
    },
    statuses: {
      200: 'What changes, and the errors by row',
      415: 'It is no spreadsheet',
      422: 'It has no headings',
    },
  },
};

/** It changes nothing, and so needs no CSRF token, which a multipart form cannot give before its body is read. */
export function isSheetPreview({ route, request, query }: ActionContext): boolean {
  return route.action === 'sheet' && request.isMultipart() && query.apply !== 'true';
}

async function readSheet(context: ActionContext): Promise<Buffer> {
  const { request } = context;
  const part = request.isMultipart()
    ? await request.file({ limits: { fileSize: LARGEST_SHEET } })
    : undefined;
  const sent = await part?.toBuffer().catch((cause: unknown) => {
    throw new Problem(413, 'A sheet must arrive whole, and be no larger than 8 MB.', { cause });
  });
  const bytes = sent ?? Buffer.from(textOf(readBodyFields(context), 'sheet') ?? '', 'base64');
  if (bytes.length === 0) throw new Problem(400, 'No sheet was chosen, or it is empty.');
  return bytes;
}

export function sheetActions(services: StaffServices): Record<string, Handler> {
  const bringBack: Handler = async (context) =>
    offerSheetChanges(
      services,
      await readSheet(context),
      context.query.apply === 'true',
      requireStaff(context).account,
    );
  return {
    sheet: (context) => offerSheet(services, requireStaff(context).account),
    'POST sheet': withForm(bringBack, () => ({})),
  };
}
