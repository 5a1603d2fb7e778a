import { Problem } from './problem.ts';

/** A refusal that says which fields are wrong, so that a form can mark them. */
export class FieldProblem extends Problem {
  readonly fields: Record<string, string>;

  constructor(fields: Record<string, string>, statusCode: number = 422) {
    super(statusCode, Object.values(fields).join(' '), { members: { fields } });
    this.fields = fields;
  }
}
