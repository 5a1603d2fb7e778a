// The endpoint for agents is no entity, so it is described here. The protocol fixes its messages.
import { MCP_PATH } from '../../models/reserved.ts';
import type { ApiPaths } from './paths.ts';
import { describeResponses, JSON_TYPE } from './responses.ts';

const MESSAGE = { type: 'object', description: 'JSON-RPC 2.0', additionalProperties: true };
const FOREIGN = { 403: 'The Origin header is not this site’s' };
const REPLIES = describeResponses(
  {
    model: MESSAGE,
    statuses: {
      200: 'The answer',
      202: 'A notification was taken',
      ...FOREIGN,
      413: 'The message is too long',
    },
  },
  [JSON_TYPE, 'text/event-stream'],
  'Problem',
);

export const MCP_PATHS: ApiPaths = {
  [`/${MCP_PATH}`]: {
    post: {
      tags: [MCP_PATH],
      operationId: 'postMcp',
      summary: 'The Model Context Protocol, with the tools search, read and list',
      parameters: [],
      requestBody: { required: true, content: { [JSON_TYPE]: { schema: MESSAGE } } },
      responses: {
        ...REPLIES,
        202: { description: REPLIES[202]?.description },
        400: { description: 'A malformed message', content: { [JSON_TYPE]: { schema: MESSAGE } } },
      },
    },
    options: {
      tags: [MCP_PATH],
      operationId: 'describeMcp',
      summary: 'The methods that the endpoint takes',
      parameters: [],
      responses: describeResponses({ statuses: { 204: 'They are in Allow', ...FOREIGN } }, [], 'Problem'),
    },
  },
};
