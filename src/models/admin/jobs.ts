import { type JsonSchema } from '../../negotiation/index.ts';
import { JOB_KINDS, JOB_STATES } from '../../store/records/jobs.ts';
import { COUNT, described, objectOf, TEXT_OR_NULL, TIME } from '../schemas.ts';

export const JOB: JsonSchema = objectOf('Job', {
  id: COUNT,
  kind: { enum: [...JOB_KINDS] },
  state: { enum: [...JOB_STATES] },
  attempts: COUNT,
  error: described(TEXT_OR_NULL, 'Why it last failed'),
  file: { type: ['integer', 'null'], description: 'The upload that it is for' },
  path: TEXT_OR_NULL,
  modified: TIME,
});
