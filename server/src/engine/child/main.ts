// The child process. It answers one message at a time, and ends when its parent goes.
import path from 'node:path';
import { UserError } from '../../base/user-error';
import type { Content } from '../blueprint';
import type { ChildOptions, FromChild, ToChild } from '../jobs';
import { Core } from './core';
import { install } from './install';
import { Server } from './server';
import { WordPress } from './wordpress';

const options = JSON.parse(process.argv[2]!) as ChildOptions;
const bundledCore = path.join(options.assets, 'wordpress.zip');
const send = (message: FromChild) => process.send?.(message);

let running: { core: Core; server: Server; wordpress: WordPress } | undefined;
let content: Content;

async function start(hostCore: string): Promise<NonNullable<typeof running>> {
  const core = new Core(hostCore);
  const server = await Server.start(options.assets, core, () => send({ kind: 'working', coreVersion: core.version }));
  return { core, server, wordpress: new WordPress(server, install(server, core, options), options.limits) };
}

async function answer(message: ToChild): Promise<unknown> {
  if (message.kind === 'read') {
    const entry = running?.server.files.disk.get(message.path);
    return entry?.kind === 'file' ? Buffer.from(entry.read()) : undefined;
  }
  if (message.kind === 'install') return void (await start(bundledCore));
  content = message.content ?? content;
  const hostCore = message.blueprint.hostCore ?? bundledCore;
  if (running?.core.host !== hostCore) running = await start(hostCore);
  running.wordpress.update(message.blueprint, content);
  return running.wordpress.run(message.job);
}

process.on('message', (message: ToChild) => {
  answer(message).then(
    (value) => send({ kind: 'answer', value }),
    (error: Error) => {
      const text = error instanceof UserError ? error.message : `The preview engine failed: ${error.stack}`;
      send({ kind: 'failure', message: text });
    },
  );
});
process.on('disconnect', () => process.exit());
