// The child process. It answers one message at a time, and ends when its parent goes.
import { once } from 'node:events';
import path from 'node:path';
import { UserError } from '../../base/user-error';
import type { Batch, Content } from '../blueprint';
import type { ChildOptions, FromChild, ToChild } from '../messages';
import { type Filled, Loader } from './content';
import { Core } from './core';
import { install } from './install';
import { Server } from './server';
import { WordPress } from './wordpress';

const options = JSON.parse(process.argv[2]!) as ChildOptions;
const bundledCore = path.join(options.assets, 'wordpress.zip');
const send = (message: FromChild) => process.send?.(message);

let running:
  { core: Core; server: Server; wordpress: WordPress; base?: { stamp?: string; filled: Filled } } | undefined;
let content: Content;

async function start(hostCore: string): Promise<NonNullable<typeof running>> {
  const core = new Core(hostCore);
  const server = await Server.start(options.assets, core, () => send({ kind: 'working', coreVersion: core.version }));
  return { core, server, wordpress: new WordPress(server, options.limits) };
}

async function* batches(): AsyncGenerator<Batch> {
  for (;;) {
    send({ kind: 'needs-rows' });
    const [{ batch }] = (await once(process, 'message')) as [{ batch?: Batch }];
    if (!batch) return;
    yield batch;
  }
}

async function answer(message: Exclude<ToChild, { kind: 'rows' }>): Promise<unknown> {
  if (message.kind === 'read') {
    const entry = running?.server.files.disk.get(message.path);
    return entry?.kind === 'file' ? Buffer.from(entry.read()) : undefined;
  }
  if (message.kind === 'install') {
    const { server, core } = await start(bundledCore);
    return void install(server, core, options);
  }
  content = message.content ?? content;
  const hostCore = message.blueprint.hostCore ?? bundledCore;
  if (running?.core.host !== hostCore) running = await start(hostCore);
  const { server, core, wordpress } = running;
  const { dump } = content;
  if (!running.base || running.base.stamp !== dump?.stamp) {
    const filled = dump
      ? await new Loader(server, options.limits.loadSeconds).dump(dump, batches())
      : { disk: install(server, core, options), warnings: [] };
    running.base = { stamp: dump?.stamp, filled };
  }
  wordpress.update(message.blueprint, content, running.base.filled);
  return wordpress.run(message.job);
}

process.on('message', (message: ToChild) => {
  if (message.kind === 'rows') return;
  answer(message).then(
    (value) => send({ kind: 'answer', value }),
    (error: Error) => {
      const text = error instanceof UserError ? error.message : `The preview engine failed: ${error.stack}`;
      send({ kind: 'failure', message: text });
    },
  );
});
process.on('disconnect', () => process.exit());
