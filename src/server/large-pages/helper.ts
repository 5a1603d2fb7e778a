/** A second copy of the server's page routes. It never listens, watches or writes, and is told what has changed. */
import { on } from 'node:events';
import { Catalog } from '../../catalog/catalog.ts';
import { IndexSync } from '../../catalog/index-sync.ts';
import { Moves } from '../../catalog/moves.ts';
import { routePages } from '../../routes/pages.ts';
import { routeSiteAddresses } from '../../routes/site-addresses.ts';
import { ALONE } from '../../store/coordination/create.ts';
import { connect } from '../../store/open.ts';
import { HarvestLog } from '../../store/records/harvest-log.ts';
import { markAsBackground } from '../../threads/thread.ts';
import { createServer } from '../http.ts';
import { useNegotiation } from '../negotiation.ts';
import { openSite, toSiteServices } from '../open-site.ts';
import type { HelperReply, HelperSetup, HelperTask } from './messages.ts';

markAsBackground();
// A terminal or a service manager signals all processes, but the server may still need this one to finish.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);
process.on('disconnect', () => process.exit());
const messages = on(process, 'message');
const [{ settings, uuid }] = (await messages.next()).value as [HelperSetup];
const { store: location } = settings;
const app = createServer(settings, false);
const site = openSite(settings);
const records = await connect(location, 'records');
const parts = { site, location, coordinator: ALONE, poll: false, log: app.log };
const indexSync = Object.assign(new IndexSync(parts, await connect(location, 'index')), { isReady: true });
const catalog = new Catalog(indexSync, location, new HarvestLog(records));
const moves = new Moves(records);
// Pages are served while the database is away.
const reloadMoves = (): Promise<boolean> => moves.reload().catch(() => false);
await reloadMoves();
const services = toSiteServices(settings, { site, catalog, moves, uuid, warn: () => undefined });
await useNegotiation(app, settings, services);
routePages(app, services);
routeSiteAddresses(app, services, () => undefined);

async function perform(task: HelperTask): Promise<void> {
  if (task.type === 'index') indexSync.emit('index');
  if (task.type === 'files') {
    indexSync.emit('files', site.forget(task.paths));
    await reloadMoves();
  }
  if (task.type === 'stop') {
    await Promise.all([app.close(), catalog.close(), records.close()]);
    process.exit();
  }
  if (task.type !== 'request') return;
  const { statusCode: status, headers, rawPayload: body } = await app.inject(task);
  if (process.connected) process.send?.({ number: task.number, status, headers, body } satisfies HelperReply);
}

for await (const [task] of messages) void perform(task as HelperTask);
