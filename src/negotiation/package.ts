// The package `fastify-variorum`: the exports of `variorum/negotiation`, for an app that has no use for the server.
import type { FastifyPluginAsync } from 'fastify';
import { BUILT_INS } from './built-ins.ts';
import { createPlugin, type NegotiationOptions } from './plugin.ts';

export * from './index.ts';

/**
 * Gives a Fastify app the route option `negotiate`, which serves what a handler returns in every format it can take.
 *
 * @example await app.register(negotiation, { preserveJson: true });
 */
export const negotiation: FastifyPluginAsync<NegotiationOptions> = createPlugin(BUILT_INS, {
  isStrict: true,
});
export default negotiation;
