import Type from 'typebox';
import { SHEET_CHANGES } from '../../models/admin/files/sheet-preview.ts';
import { ADDRESS, COUNT, described, mapOf, objectOf, TEXT } from '../../models/schemas.ts';
import { UPLOAD_RESULT } from '../admin/files/upload.ts';

const PAGE_CONFLICT = objectOf({ id: TEXT, field: TEXT, mine: TEXT, theirs: TEXT });
const FIELD_CONFLICT = objectOf({ field: TEXT, yours: Type.Unknown(), saved: Type.Unknown() });
const FORMAT = objectOf({ extension: TEXT, mediaType: TEXT, url: ADDRESS });
const { files, errors } = UPLOAD_RESULT.properties;

const PROBLEM = {
  title: 'Problem',
  description: 'RFC 9457',
  type: 'object',
  properties: {
    type: TEXT,
    title: TEXT,
    status: COUNT,
    detail: TEXT,
    code: described(Type.Union([TEXT, Type.Number()]), 'The code of the error behind it, if that has one'),
    message: described(TEXT, 'For a screen: in plain words, in the language of Accept-Language'),
    formats: described(Type.Array(FORMAT), 'With 406: the formats that there are'),
    suggestions: described(
      Type.Array(objectOf({ title: TEXT, url: ADDRESS })),
      'With 404: pages that may have been meant',
    ),
    fields: described(mapOf(TEXT), 'With 422: what is wrong, by the name of each field'),
    version: described(TEXT, 'With 412: the current version'),
    conflicts: described(
      Type.Array(Type.Union([PAGE_CONFLICT, FIELD_CONFLICT])),
      'With 412: what both writers changed',
    ),
    files: described(files, 'For an upload: empty, since none was stored'),
    errors: described(
      Type.Union([errors, SHEET_CHANGES.properties.errors]),
      'For an upload or a sheet: what is wrong with each file or row',
    ),
  },
  required: ['type', 'title', 'status', 'detail'],
};
const AS_JSON = { 'application/problem+json': { schema: PROBLEM } };

/** The errors that operations refer to. Where JSON was asked for, a client need expect nothing else. */
export const PROBLEM_RESPONSES = {
  Problem: { description: 'An error', content: AS_JSON },
  NegotiatedProblem: {
    description: 'An error, as JSON, XML or a page',
    content: { ...AS_JSON, 'application/problem+xml': { schema: TEXT }, 'text/html': { schema: TEXT } },
  },
};

export type ProblemResponseName = keyof typeof PROBLEM_RESPONSES;
