// Times the built server over stdio, as an editor meets it.
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { launchServer } from '../support/built';
import { folderWith } from '../support/folder';
import { findIntelephense, indexWithIntelephense, parseAll, phpFilesIn, readAndScan } from './baselines';
import { generateSite } from './generated-site';
import { median, memory, time } from './meters';

const ROUNDS = 5;
const EDITS = 1000;
const EDITED_FILES = 20;
const REQUESTS = 200;
const BETWEEN_KEYS_MS = 100;
const SETTLING_MS = 300;
const CAPABILITIES = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };

const percentile95 = (times) => times.toSorted((a, b) => a - b)[Math.floor(times.length * 0.95)];

const launch = (folder, cache) => launchServer(folder, { env: { XDG_CACHE_HOME: cache }, capabilities: CAPABILITIES });

/** From the start of the process to the complete inventory. */
async function startTime(folder, cache = folderWith()) {
  let server;
  const elapsed = await time(async () => (server = await launch(folder, cache)).request('signpost/inventory'));
  await server.stop();
  return elapsed;
}

/** A machine's speed drifts, so each round parses its share of the files and then starts, cold and warm. */
async function startsBesideParsing(folder) {
  const files = phpFilesIn(folder);
  const [cold, warm] = [[], []];
  let parsing = 0;
  for (let round = 0; round < ROUNDS; round++) {
    // Both sides find every file in the system's cache.
    readAndScan(folder);
    parsing += await time(() => parseAll(files.filter((_, index) => index % ROUNDS === round)));
    const cache = folderWith();
    cold.push(await startTime(folder, cache));
    warm.push(await startTime(folder, cache));
  }
  return { parsing, cold: median(cold), warm: median(warm) };
}

async function coldStartOfGenerated(plugins) {
  const folder = generateSite(plugins);
  return median([await startTime(folder), await startTime(folder), await startTime(folder)]);
}

/**
 * Types at registrations in the site's own files, and waits for each file's diagnostics. Half of the edits are inside
 * the call's first string, and half make a new statement in front of the call, so that its plugin has to be read again.
 */
async function type(server, places, count, measured) {
  for (const { uri, range } of places) {
    const name = server.nameOf(uri);
    const saved = server.text(name);
    const publish = (text) =>
      new Promise((resolve) => {
        server.onPublished = (file) => file === name && resolve();
        server.edit(name, text);
      });
    await publish(saved);
    const start = server.documents.get(name).offsetAt(range.start);
    const inString = start + Math.max(0, saved.slice(start, start + 200).search(/(?<=['"])/));
    for (const [at, typed] of [
      [inString, (letters) => letters],
      [start - range.start.character, (letters) => `$${letters} = 1;`],
    ]) {
      let first;
      for (let edit = 1; edit <= count / places.length / 2; edit++) {
        const text = saved.slice(0, at) + typed('x'.repeat(edit)) + saved.slice(at);
        measured.keystrokes.push(await time(() => publish(text)));
        first = JSON.stringify(server.published.get(name));
        measured.asides.push(await time(() => askAsAnEditorDoes(server, name, at)));
        await sleep(BETWEEN_KEYS_MS);
      }
      measured.confirmations.push(BETWEEN_KEYS_MS + (await time(() => server.symbols('no such name'))));
      await sleep(SETTLING_MS);
      measured.corrected += Number(JSON.stringify(server.published.get(name)) !== first);
    }
    server.closeDocument(name);
  }
}

/** VS Code asks for these when the text, the cursor or the diagnostics have changed. */
function askAsAnEditorDoes(server, name, offset) {
  server.cursor = { textDocument: { uri: server.uri(name) }, position: server.documents.get(name).positionAt(offset) };
  return Promise.all([server.codeActions(), server.codeLenses(name), server.inlayHints(name)]);
}

async function requestTimes(send) {
  const times = [];
  for (let index = 0; index < REQUESTS; index++) times.push(await time(() => send(index)));
  return times;
}

async function editing(folder) {
  const server = await launch(folder, folderWith());
  server.edit('untitled:bench', '[gal$0lery]', 'html');
  let indexed = false;
  const inventory = server.request('signpost/inventory').finally(() => (indexed = true));
  const duringIndexing = [];
  do {
    duringIndexing.push(await time(() => server.hover()));
    await sleep(20);
  } while (!indexed);

  const { shortcodes, rules } = await inventory;
  const located = [...shortcodes, ...rules].flatMap(({ location }) => location ?? []);
  const perFile = [...new Map(located.map((location) => [location.uri, location])).values()];
  const places = perFile.filter((_, index) => index % Math.ceil(perFile.length / EDITED_FILES) === 0);
  const tags = shortcodes.map(({ tag }) => tag);

  const measured = { keystrokes: [], asides: [], confirmations: [], corrected: 0 };
  await type(server, places, EDITS / 2, measured);
  const halfway = memory(server, 'VmRSS');
  await type(server, places, EDITS / 2, measured);
  const { keystrokes: typing, asides, confirmations, corrected } = measured;
  const growth = memory(server, 'VmRSS') - halfway;

  server.edit('untitled:bench', tags.map((tag) => `[${tag} ]`).join('\n'));
  const cursorAt = (index, character) => {
    const line = index % tags.length;
    server.cursor = { ...server.cursor, position: { line, character: character ?? tags[line].length + 2 } };
    return server;
  };
  const hover = await requestTimes((index) => cursorAt(index, 2).hover());
  const completion = await requestTimes((index) => cursorAt(index, index % 2 ? 1 : undefined).complete());
  const peak = memory(server, 'VmHWM');
  const firstTrace = await time(() => server.request('signpost/route', { url: '/about/' }));
  const trace = await requestTimes((index) =>
    server.request('signpost/route', { url: `/section-${index}/map/${index}/` }),
  );
  const tracingPeak = memory(server, 'VmHWM');
  await server.stop();
  return [
    { name: 'Keystroke to diagnostics, median', value: median(typing), unit: 'ms' },
    { name: 'Keystroke to diagnostics, 95th percentile', value: percentile95(typing), unit: 'ms', target: 50 },
    { name: 'Code actions, lenses and hints after it, median', value: median(asides), unit: 'ms' },
    { name: 'Code actions, lenses and hints after it, 95th percentile', value: percentile95(asides), unit: 'ms' },
    { name: 'Last keystroke to confirmed registrations, median', value: median(confirmations), unit: 'ms' },
    { name: 'Last keystroke to confirmed registrations, longest', value: Math.max(...confirmations), unit: 'ms' },
    { name: `Pauses, of ${confirmations.length}, in which the diagnostics changed again`, value: corrected, unit: '' },
    { name: 'Hover, 95th percentile', value: percentile95(hover), unit: 'ms', target: 20 },
    { name: 'Completion, 95th percentile', value: percentile95(completion), unit: 'ms', target: 20 },
    { name: 'First URL trace', value: firstTrace, unit: 'ms' },
    { name: 'URL trace, 95th percentile', value: percentile95(trace), unit: 'ms', target: 20 },
    { name: 'Hover during indexing, median', value: median(duringIndexing), unit: 'ms' },
    { name: 'Hover during indexing, longest', value: Math.max(...duringIndexing), unit: 'ms' },
    { name: 'Server memory at peak', value: peak, unit: 'MB', target: 350 },
    { name: 'The same once URLs have been traced', value: tracingPeak, unit: 'MB', target: 350 },
    { name: `Memory growth over the last ${EDITS / 2} edits`, value: growth, unit: 'MB' },
  ];
}

export async function measure(given) {
  const folder = given ? path.resolve(given) : generateSite(20);
  readAndScan(folder);
  const floor = await time(() => readAndScan(folder));
  const intelephense = findIntelephense();
  const rival = intelephense && (await time(() => indexWithIntelephense(intelephense, folder)));

  const { parsing, cold, warm } = await startsBesideParsing(folder);
  const scale = (await coldStartOfGenerated(40)) / (await coldStartOfGenerated(4));
  return [
    { name: 'PHP files', value: phpFilesIn(folder).length, unit: '' },
    { name: 'Read and scan every file', value: floor, unit: 'ms' },
    { name: 'php-parser on every file', value: parsing, unit: 'ms' },
    ...(rival ? [{ name: 'Intelephense, cold index', value: rival, unit: 'ms' }] : []),
    {
      name: `Cold start, ${(parsing / cold).toFixed(1)} times faster than parsing`,
      value: cold,
      unit: 'ms',
      target: parsing / 4,
    },
    {
      name: `Warm start, ${(parsing / warm).toFixed(1)} times faster than parsing`,
      value: warm,
      unit: 'ms',
      target: parsing / 15,
    },
    { name: 'Cold start with ten times the files (generated)', value: scale, unit: 'times', target: 10 },
    ...(await editing(folder)),
  ];
}
