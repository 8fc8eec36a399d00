// Times what the editor asks about hooks, each at another place in a site's own code.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { launchServer } from '../support/built';
import { folderWith } from '../support/folder';
import { phpFilesIn } from './baselines';
import { generateSite } from './generated-site';
import { memory, time } from './meters';

const FILES = 40;
const PLACES_IN_A_FILE = 5;
/** Nobody hovers in the instant that a file opens. */
const BEFORE_THE_FIRST_MS = 300;
const NAME = /\b(?:add_action|add_filter|do_action|apply_filters)\( ?'\w{4}/g;
const CAPABILITIES = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };

const percentile95 = (times) => times.toSorted((a, b) => a - b)[Math.floor(times.length * 0.95)];

export async function measure(given) {
  const folder = given ? path.resolve(given) : generateSite(20);
  const offsetsIn = (file) =>
    [...fs.readFileSync(file, 'utf8').matchAll(NAME)].map((found) => found.index + found[0].length);
  const hooking = phpFilesIn(folder).filter(
    (file) =>
      !/(?:^|[\\/])(?:wp-(?:admin|includes)|wp-[\w-]+\.php$|vendor)/.test(path.relative(folder, file)) &&
      offsetsIn(file).length > 0,
  );
  const server = await launchServer(folder, { env: { XDG_CACHE_HOME: folderWith() }, capabilities: CAPABILITIES });
  await server.request('signpost/inventory');
  const first = await time(() => server.request('signpost/hook', { name: 'the_title' }));
  const [hover, completion, lenses] = [[], [], []];
  for (const file of hooking.filter((_, index) => index % Math.ceil(hooking.length / FILES) === 0)) {
    const name = path.relative(folder, file);
    server.published.delete(name);
    server.edit(name);
    await server.publishedFor(name);
    await sleep(BEFORE_THE_FIRST_MS);
    lenses.push(await time(() => server.codeLenses(name)));
    for (const offset of offsetsIn(file).slice(0, PLACES_IN_A_FILE)) {
      server.cursor = {
        textDocument: { uri: server.uri(name) },
        position: server.documents.get(name).positionAt(offset),
      };
      hover.push(await time(() => server.hover()));
      completion.push(await time(() => server.complete()));
    }
    server.closeDocument(name);
  }
  const peak = memory(server, 'VmHWM');
  await server.stop();
  return [
    { name: 'The first signpost/hook', value: first, unit: 'ms' },
    { name: `Hover on a hook, 95th percentile of ${hover.length}`, value: percentile95(hover), unit: 'ms', target: 20 },
    { name: 'Completing a hook, 95th percentile', value: percentile95(completion), unit: 'ms', target: 20 },
    { name: 'Lenses of a file just opened, 95th percentile', value: percentile95(lenses), unit: 'ms' },
    { name: 'Server memory at peak', value: peak, unit: 'MB', target: 350 },
  ];
}
