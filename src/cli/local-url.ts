/** Where a browser on this machine finds a server that listens at this host and port. */
export function writeLocalUrl(host: string, port: number): string {
  const shown = { '0.0.0.0': '127.0.0.1', '::': '[::1]' }[host] ?? (host.includes(':') ? `[${host}]` : host);
  return `http://${shown}:${port}/`;
}
