// The protocol's library is large, so the server imports this module on first use.
import { createMcpHandler, McpServer, type StandardSchemaWithJSON } from '@modelcontextprotocol/server';
import type { InputSchema } from '../../models/inputs.ts';
import type { AgentTool, Toolbox } from '../../models/agents/tools.ts';
import { Problem } from '../../negotiation/index.ts';
import { VERSION } from '../../version.ts';
import { explainError } from '../errors.ts';

export type FailureLog = (error: unknown) => void;

const READ_ONLY = { readOnlyHint: true, destructiveHint: false, idempotentHint: true, openWorldHint: false };

/** The library only publishes the schema. Each tool checks its own arguments, as leniently as a route does. */
function publish(input: InputSchema): StandardSchemaWithJSON {
  const toJson = (): Record<string, unknown> => JSON.parse(JSON.stringify(input)) as Record<string, unknown>;
  const jsonSchema = { input: toJson, output: toJson };
  return { '~standard': { version: 1, vendor: 'variorum', jsonSchema, validate: (value) => ({ value }) } };
}

/** Only the words of a `Problem` reach the agent, since those of other errors may hold paths. */
async function call(
  tool: AgentTool,
  given: unknown,
  signal: AbortSignal,
  log: FailureLog,
): Promise<{ text: string; isError: boolean }> {
  try {
    return { text: await tool.run(given, signal), isError: false };
  } catch (error) {
    const problem = error instanceof Problem ? error : explainError(error);
    if (!signal.aborted && !(error instanceof Problem)) log(error);
    return { text: problem?.message ?? 'The server failed. Its log says why.', isError: true };
  }
}

export function createMcpServer({ title, instructions, tools }: Toolbox, log: FailureLog): McpServer {
  const server = new McpServer(
    { name: 'variorum', title, version: VERSION },
    { instructions, capabilities: { tools: { listChanged: false } } },
  );
  for (const tool of tools) {
    const about = { title: tool.title, description: tool.description, annotations: READ_ONLY };
    server.registerTool(tool.name, { ...about, inputSchema: publish(tool.input) }, async (given, context) => {
      const { text, isError } = await call(tool, given, context.mcpReq.signal, log);
      return { content: [{ type: 'text', text }], isError };
    });
  }
  return server;
}

/** Answers one message, in any revision of the protocol. Nothing is kept from one to the next. */
export function answerMessage(request: Request, toolbox: Toolbox, log: FailureLog): Promise<Response> {
  // The tools never change, so a subscription would only hold a connection open.
  return createMcpHandler(() => createMcpServer(toolbox, log), { maxSubscriptions: 0 }).fetch(request);
}
