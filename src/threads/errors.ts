type ErrorClass = abstract new (...parameters: never[]) => Error;

/** An error on its way to another thread. By itself it would arrive with only its message and its stack. */
export interface PackedError {
  error: unknown;
  fields?: { name?: string; code?: unknown };
  cause?: PackedError;
}

const classes = new Map<string, ErrorClass>();

/** Has errors with this `name` keep their class and their fields, which must be plain data, between threads. */
export function keepAcrossThreads(name: string, errorClass: ErrorClass): void {
  classes.set(name, errorClass);
}

export function packError(error: unknown): PackedError {
  if (!(error instanceof Error)) return { error };
  const { code } = error as NodeJS.ErrnoException;
  const kept = classes.has(error.name) ? Object.fromEntries(Object.entries(error)) : {};
  const fields = typeof code === 'string' ? { code, ...kept } : kept;
  return { error, fields, cause: error.cause === undefined ? undefined : packError(error.cause) };
}

export function unpackError({ error, fields, cause }: PackedError): unknown {
  if (!(error instanceof Error)) return error;
  const errorClass = classes.get(fields?.name ?? '');
  if (errorClass) Object.setPrototypeOf(error, errorClass.prototype as object);
  if (cause) error.cause = unpackError(cause);
  return Object.assign(error, fields);
}
