// The child process. It answers one message at a time, and ends when its parent goes.
import { once } from 'node:events';
import path from 'node:path';
import { UserError } from '../../base/user-error';
import type { Batch, Content } from '../blueprint';
import type { ChildOptions, FromChild, ToChild } from '../messages';
import { Core } from './core';
import { install } from './install';
import { endWithParent } from './parent-watch';
import { Server } from './server';
import { WordPress } from './wordpress';

const options = JSON.parse(process.argv[2]!) as ChildOptions;
const bundledCore = path.join(options.assets, 'wordpress.zip');
const send = (message: FromChild) => process.send?.(message);

let running: { server: Server; wordpress: WordPress } | undefined;
let content: Content;

function serverOn(hostCore: string): Promise<Server> {
  const core = new Core(hostCore);
  return Server.start(options.assets, core, (doing) => send({ kind: 'working', coreVersion: core.version, doing }));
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
  if (message.kind === 'install') return void install(await serverOn(bundledCore), options);
  content = message.content ?? content;
  const hostCore = message.blueprint.hostCore ?? bundledCore;
  if (running?.server.core.host !== hostCore) {
    const server = await serverOn(hostCore);
    running = { server, wordpress: new WordPress(server, options) };
  }
  await running.wordpress.update(message.blueprint, content, batches());
  return running.wordpress.run(message.job);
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
endWithParent();
