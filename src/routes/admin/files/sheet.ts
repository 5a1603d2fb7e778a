import type { FastifyRequest } from 'fastify';
import Type, { type Static } from 'typebox';
import { offerSheetChanges } from '../../../models/admin/files/sheet-changes.ts';
import { SHEET_CHANGES } from '../../../models/admin/files/sheet-preview.ts';
import { offerSheet, SHEET } from '../../../models/admin/files/sheet.ts';
import { inputOf, readInput, withRules, type Fields } from '../../../models/inputs.ts';
import { described, FLAG, mapOf, TEXT } from '../../../models/schemas.ts';
import type { StaffServices } from '../../../models/staff-services.ts';
import { Problem, type ActionContext, type Actions } from '../../../negotiation/index.ts';
import { COLUMN_NAMES } from '../../../staff/items/sheet/columns.ts';
import type { ColumnChoices } from '../../../staff/items/sheet/layout.ts';
import { phrase } from '../../../staff/phrase.ts';
import { action } from '../../action.ts';
import { accountOf } from '../../staff/access.ts';
import { readMembers, showForm } from '../../staff/forms.ts';
import { BINARY } from './inputs.ts';

export const LARGEST_SHEET: number = 8 * 1024 * 1024;
const LONGEST_FIELD = 1024;

const version = described(TEXT, 'That of a preview. With it, just what was previewed is saved');
const columns = described(
  withRules(mapOf(Type.Unknown({ examples: Object.keys(COLUMN_NAMES) })), {
    convert: (given) => given ?? undefined,
  }),
  'What columns hold, by their letters. A form has it as columns.B=title. An empty one is not used',
);
const SENT_SHEET = inputOf({ sheet: described(TEXT, 'The file, in base64'), version, columns }, ['sheet']);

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

function readChoices(sent: Static<typeof SENT_SHEET>): ColumnChoices {
  const given = { ...sent.columns, ...readMembers(sent, 'columns') };
  const letters = inputOf(Object.fromEntries(Object.keys(given).map((letter) => [letter, TEXT])));
  const chosen = Object.entries(readInput(letters, given));
  return Object.fromEntries(chosen.map(([letter, field = '']) => [letter.toUpperCase(), field]));
}

/** The actions of `admin/files` that give all descriptions as a sheet, and take one back. */
export function sheetActions(services: StaffServices): Actions {
  const give = action({
    summary: 'Every file’s description, as a sheet to fill in',
    model: SHEET,
    shapes: ['table'],
    handler: (context) => offerSheet(services, accountOf(context)),
  });

  const takeBack = action({
    summary: 'Describe files from a CSV or Excel sheet, matched by file name',
    model: SHEET_CHANGES,
    query: inputOf({ apply: described(FLAG, 'Without it, nothing is saved'), version }),
    body: SENT_SHEET,
    multipart: inputOf({ file: BINARY, version, columns }),
    statuses: {
      200: 'What changes, and the errors by row',
      412: 'It would no longer do what was previewed. The problem has the members of a new preview',
      415: 'It is no spreadsheet',
      422: 'No column is known to name the files, or none to describe them',
    },
    async handler(context, { query, body }) {
      const parts = context.request.isMultipart() ? await readMultipart(context.request) : undefined;
      const sent = parts ? readInput(SENT_SHEET, parts.fields) : body;
      const bytes = parts?.bytes ?? Buffer.from(sent.sheet, 'base64');
      if (bytes.length === 0) throw new Problem(400, phrase('problems.sheet.empty'));
      const sheet = {
        bytes,
        choices: readChoices(sent),
        isApplied: query.apply === true,
        version: sent.version || query.version,
      };
      return offerSheetChanges(services, sheet, accountOf(context));
    },
    onRefusal: showForm(() => ({})),
  });

  return { sheet: give, 'POST sheet': takeBack };
}
