import { PassThrough } from 'node:stream';
import { finished } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { serveStdio, StdioServerTransport } from '@modelcontextprotocol/server/stdio';
import type { FastifyBaseLogger } from 'fastify';
import { pino, type LoggerOptions } from 'pino';
import type { Toolbox } from '../models/agents/tools.ts';
import { createMcpServer } from '../routes/mcp/protocol.ts';
import { openTools } from '../server/open-tools.ts';
import { loadSettings } from '../server/settings/settings.ts';
import { readArguments, type Command } from './command.ts';
import { loggerOptions } from './logging.ts';
import { writeLocalUrl } from './local-url.ts';

const OPTIONS = {
  data: { type: 'string' },
  views: { type: 'string' },
  'base-url': { type: 'string' },
  poll: { type: 'boolean' },
  'follow-symlinks': { type: 'boolean' },
  database: { type: 'string' },
} as const;
const LONGEST_DRAIN_MS = 5000;
const PAUSE_MS = 20;

/** Resolves when the client has left. Calls that came before the input ended, as from a pipe, get a moment to finish. */
async function converse(toolbox: Toolbox, log: FastifyBaseLogger): Promise<void> {
  const transport = new StdioServerTransport(process.stdin.pipe(new PassThrough(), { end: false }));
  const server = serveStdio(() => createMcpServer(toolbox, (err) => log.error({ err }, 'A tool failed')), {
    transport,
    maxSubscriptions: 0,
    onerror: (error) => log.warn(error.message),
  });
  const unanswered = new Set<unknown>();
  const { onmessage, onclose } = transport;
  const send = transport.send.bind(transport);
  transport.onmessage = (message) => {
    if ('method' in message && 'id' in message) unanswered.add(message.id);
    else if ('method' in message) unanswered.delete(message.params?.requestId);
    onmessage?.(message);
  };
  transport.send = async (message) => {
    await send(message);
    if ('id' in message) unanswered.delete(message.id);
  };

  await new Promise<void>((resolve) => {
    const leave = (): void => {
      process.off('SIGTERM', leave).off('SIGINT', leave);
      unanswered.clear();
      resolve();
    };
    process.on('SIGTERM', leave).on('SIGINT', leave);
    transport.onclose = () => {
      onclose?.();
      leave();
    };
    finished(process.stdin).then(resolve, leave);
  });
  const deadline = Date.now() + LONGEST_DRAIN_MS;
  while (unanswered.size > 0 && Date.now() < deadline) await sleep(PAUSE_MS);
  await server.close();
  process.stdin.destroy();
}

/** Standard output is the protocol's, so all else goes to standard error. */
export const mcp: Command = async (args) => {
  const { values, word: folder } = readArguments(args, OPTIONS, '<folder>');
  const settings = loadSettings(folder, values, process.env);
  const { stream, ...options } = loggerOptions();
  const log = pino(options as LoggerOptions, stream);
  const closers: (() => Promise<void>)[] = [];
  try {
    const tools = await openTools(settings, log, (close) => closers.unshift(close));
    const baseUrl = settings.baseUrl ?? writeLocalUrl(settings.host, settings.port);
    log.info(`Answering an agent on standard input and output, and citing ${baseUrl}`);
    await converse(tools.offerTo({ baseUrl }), log);
  } finally {
    for (const close of closers) await close();
  }
};
