import { Problem } from './problem.ts';
import { detailOf, type Wording } from './wording.ts';

/** What is wrong, by the name of the field. */
export type FieldWordings = Record<string, Wording>;

/** A refusal that says which fields are wrong, so that a form can mark them. */
export class FieldProblem extends Problem {
  readonly fields: FieldWordings;

  constructor(fields: FieldWordings, statusCode: number = 422) {
    const details = Object.entries(fields).map(([name, wording]) => [name, detailOf(wording)]);
    super(statusCode, Object.values(fields), { members: { fields: Object.fromEntries(details) } });
    this.fields = fields;
  }
}
