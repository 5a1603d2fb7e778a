import type { Body, Format, RenderContext } from './format.ts';
import type { Shapes } from './shapes.ts';

type Shape<Name extends keyof Shapes> = Awaited<ReturnType<NonNullable<Shapes[Name]>>>;

/**
 * The `accepts` and `render` of a format that is written against one shape.
 *
 * @example const ics: Format = { extension: 'ics', mediaType: 'text/calendar', ...fromShape('calendar', write) };
 */
export function fromShape<Name extends keyof Shapes>(
  name: Name,
  write: (shape: Shape<Name>, context: RenderContext) => Body | Promise<Body>,
): Required<Pick<Format, 'accepts' | 'render'>> {
  return {
    accepts: (resource) => resource[name] !== undefined,
    render: async (resource, context) => write((await resource[name]?.()) as Shape<Name>, context),
  };
}
