import { once } from 'node:events';
import { connect, createServer, type AddressInfo } from 'node:net';
import { pipeline } from 'node:stream';

/** Passes connections on to a port of loopback, and counts every byte that comes back, whoever in the browser asked. */
export async function startRelay(serverPort: number) {
  let bytes = 0;
  const relay = createServer({ noDelay: true }, (browser) => {
    const server = connect({ port: serverPort, host: '127.0.0.1', noDelay: true });
    server.on('data', (chunk) => (bytes += chunk.length));
    // A browser drops connections as it likes, and reports the failures that matter.
    pipeline(browser, server, browser, () => undefined);
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  return {
    port: (relay.address() as AddressInfo).port,
    countBytes: (): number => bytes,
    stop: () => relay.close(),
  };
}
