import { FieldProblem } from '../../formats/field-problem.ts';
import { inputOf, readInput, type Fields } from '../../models/inputs.ts';
import { offer, Problem, type ActionContext, type Offer } from '../../negotiation/index.ts';
import type { RefusalHandler } from '../action.ts';
import { explainError } from '../errors.ts';

export const WRONG_FIELDS: Record<number, string> = { 422: '"fields" says what is wrong' };

const ANY_FIELDS = inputOf({});

/** A body's fields, whether or not they are right, as for showing a form again. */
export function readBodyFields({ body = {} }: ActionContext): Fields {
  return readInput(ANY_FIELDS, body);
}

/** A form has an object as one field for each member: `columns.B` for the member `B` of `columns`. */
export function readMembers(fields: Fields, name: string): Fields {
  const members = Object.entries(fields).filter(([field]) => field.startsWith(`${name}.`));
  return Object.fromEntries(members.map(([field, value]) => [field.slice(name.length + 1), value]));
}

/** A form again, with what was typed and what is wrong. It throws an error that is no refusal. */
export function refusedForm(error: unknown, model: object): Offer {
  const problem = error instanceof Problem ? error : explainError(error);
  if (!problem) throw error;
  const errors = problem instanceof FieldProblem ? problem.fields : { '': problem.wording };
  return offer({ ...model, errors }, { problem });
}

/** Gives a browser its form again, with the model that `describe` makes. */
export function showForm(
  describe: (context: ActionContext, error: unknown) => object | Promise<object>,
): RefusalHandler {
  return async (context, error) => refusedForm(error, await describe(context, error));
}
