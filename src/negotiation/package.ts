// The package `fastify-variorum`: the exports of `variorum/negotiation`, for an app that has no use for the server.
import type { FastifyPluginAsync } from 'fastify';
import { builtInFormats } from '../formats/index.ts';
import { transformXml } from '../formats/rendering/transform-xml.ts';
import { createPlugin, type NegotiationOptions } from './plugin.ts';

export * from './index.ts';

/**
 * Gives a Fastify app the route option `negotiate`, which serves what a handler returns in every format it can take.
 *
 * @example await app.register(negotiation, { preserveJson: true });
 */
export const negotiation: FastifyPluginAsync<NegotiationOptions> = createPlugin({
  formats: builtInFormats,
  transformXml,
  isStrict: true,
});
export default negotiation;
