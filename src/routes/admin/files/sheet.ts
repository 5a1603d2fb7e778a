import type { FastifyRequest } from 'fastify';
import { offerSheetChanges, type SentSheet } from '../../../models/admin/files/sheet-changes.ts';
import { SHEET_CHANGES } from '../../../models/admin/files/sheet-preview.ts';
import { offerSheet, SHEET } from '../../../models/admin/files/sheet.ts';
import { isRecord, readBodyFields, textOf, type Fields } from '../../../models/request-fields.ts';
import { described, FLAG, TEXT } from '../../../models/schemas.ts';
import type { StaffServices } from '../../../models/staff-services.ts';
import {
  Problem,
  type ActionContext,
  type ActionDescription,
  type Handler,
} from '../../../negotiation/index.ts';
import { COLUMN_NAMES } from '../../../staff/items/sheet/columns.ts';
import type { ColumnChoices } from '../../../staff/items/sheet/layout.ts';
import { phrase } from '../../../staff/phrase.ts';
import { requireStaff } from '../../staff/access.ts';
import { formOrJson, withForm } from '../../staff/forms.ts';

export const LARGEST_SHEET: number = 8 * 1024 * 1024;
const LONGEST_FIELD = 1024;
const COLUMN_PREFIX = 'columns.';

const version = described(TEXT, 'That of a preview. With it, just what was previewed is saved');
const columns = {
  type: 'object',
  additionalProperties: { enum: [...Object.keys(COLUMN_NAMES), ''] },
  description:
    'What columns hold, by their letters. A form has it as columns.B=title. An empty one is not used',
};

export const SHEET_DESCRIPTIONS: Record<string, ActionDescription> = {
  sheet: { summary: 'Every file’s description, as a sheet to fill in', model: SHEET, shapes: ['table'] },
  'POST sheet': {
    summary: 'Describe files from a CSV or Excel sheet, matched by file name',
    model: SHEET_CHANGES,
    query: { apply: described(FLAG, 'Without it, nothing is saved'), version },
    body: {
      'multipart/form-data': {
        type: 'object',
        properties: {
          file: { type: 'string', contentMediaType: 'application/octet-stream' },
          version,
          columns,
        },
      },
      ...formOrJson({ sheet: described(TEXT, 'The file, in base64'), version, columns }, ['sheet']),
    },
    statuses: {
      200: 'What changes, and the errors by row',
      412: 'It would no longer do what was previewed. The problem has the members of a new preview',
      415: 'It is no spreadsheet',
      422: 'No column is known to name the files, or none to describe them',
    },
  },
};

/** It changes nothing, and so needs no CSRF token, which a multipart form cannot give before its body is read. */
export function isSheetPreview({ route, request, query }: ActionContext): boolean {
  return route.action === 'sheet' && request.isMultipart() && query.apply !== 'true';
}

/** The fields may come before the file or after it. */
async function readMultipart(request: FastifyRequest): Promise<{ bytes?: Buffer; fields: Fields }> {
  const fields: [string, unknown][] = [];
  let bytes: Buffer | undefined;
  try {
    for await (const part of request.parts({
      limits: { fileSize: LARGEST_SHEET, fieldSize: LONGEST_FIELD },
    })) {
      if (part.type === 'field') fields.push([part.fieldname, part.value]);
      else if (bytes) part.file.resume();
      else bytes = await part.toBuffer();
    }
  } catch (cause) {
    throw new Problem(413, phrase('problems.sheet.tooLarge'), { cause });
  }
  return { bytes, fields: Object.fromEntries(fields) };
}

function readChoices(fields: Fields): ColumnChoices {
  const given = fields.columns ?? {};
  if (!isRecord(given)) throw new Problem(400, '"columns" must be an object, like {"B": "title"}.');
  const inForm = Object.entries(fields).filter(([name]) => name.startsWith(COLUMN_PREFIX));
  const chosen = {
    ...given,
    ...Object.fromEntries(inForm.map(([name, field]) => [name.slice(COLUMN_PREFIX.length), field])),
  };
  return Object.fromEntries(
    Object.keys(chosen).map((letter) => [letter.toUpperCase(), textOf(chosen, letter) ?? '']),
  );
}

async function readSentSheet(context: ActionContext): Promise<SentSheet> {
  const { request, query } = context;
  const sent = request.isMultipart() ? await readMultipart(request) : { fields: readBodyFields(context) };
  const bytes = sent.bytes ?? Buffer.from(textOf(sent.fields, 'sheet') ?? '', 'base64');
  if (bytes.length === 0) throw new Problem(400, phrase('problems.sheet.empty'));
  return {
    bytes,
    choices: readChoices(sent.fields),
    isApplied: query.apply === 'true',
    version: textOf(sent.fields, 'version') ?? query.version,
  };
}

export function sheetActions(services: StaffServices): Record<string, Handler> {
  const bringBack: Handler = async (context) =>
    offerSheetChanges(services, await readSentSheet(context), requireStaff(context).account);
  return {
    sheet: (context) => offerSheet(services, requireStaff(context).account),
    'POST sheet': withForm(bringBack, () => ({})),
  };
}
