import type { Exchange } from './exchange.ts';
import { addHandlerHeaders, varyHeader } from './headers.ts';
import type { OfferOptions } from './offer.ts';
import { setHeaders } from './representation.ts';

const RELATIVE = /^[\w-]+(?:[/?#.]|$)/;

/** Sets the status and headers of a redirect, which has no body. */
export function sendElsewhere(exchange: Exchange, address: string, options: OfferOptions): undefined {
  const { reply, policy, hookHeaders } = exchange;
  const { context, namedFormat } = exchange.inquiry;
  const location = new URL(RELATIVE.test(address) ? context.url(address) : address, context.baseUrl).href;
  const headers = { ...policy, ...varyHeader(!namedFormat, context.languages.matcher() !== undefined) };
  addHandlerHeaders(headers, reply.getHeaders(), hookHeaders, options.headers);
  setHeaders(reply.code(options.status ?? 303), { ...headers, location });
  return undefined;
}
