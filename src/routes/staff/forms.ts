import { FieldProblem } from '../../formats/field-problem.ts';
import {
  offer,
  Problem,
  type ActionContext,
  type Handler,
  type JsonSchema,
  type Offer,
} from '../../negotiation/index.ts';
import { explainError } from '../errors.ts';
import { described, TEXT } from '../../models/schemas.ts';

/** Gives a browser its form again, with what was typed and what is wrong. Others get the problem. */
export function refusedForm(error: unknown, model: object): Offer {
  const problem = error instanceof Problem ? error : explainError(error);
  if (!problem) throw error;
  const errors = problem instanceof FieldProblem ? problem.fields : { '': problem.wording };
  return offer({ ...model, errors }, { problem });
}

/** An action whose refusal gives a browser its form again, with the model that `describe` makes. */
export function withForm(
  action: Handler,
  describe: (context: ActionContext, error: unknown) => object | Promise<object>,
): Handler {
  return async (context) => {
    try {
      return await action(context);
    } catch (error) {
      if (!context.isBrowser()) throw error;
      return refusedForm(error, await describe(context, error));
    }
  };
}

/** Describes a body that may be JSON or a form. */
export function formOrJson(
  fields: Record<string, JsonSchema>,
  required: string[] = [],
): Record<string, JsonSchema> {
  const csrfToken = described(TEXT, 'With a session, unless it is sent as X-CSRF-Token');
  const schema = { type: 'object', properties: { ...fields, csrfToken }, required };
  const formKey = described(
    TEXT,
    'As the screen’s form has it. The same form sent again gets the first answer',
  );
  const form = { ...schema, properties: { ...schema.properties, formKey } };
  return { 'application/json': schema, 'application/x-www-form-urlencoded': form };
}
