import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { pullSite } from '../../../server/src/workspace/content/pull';
import { folderWith } from '../../support/folder';
import { mockSite } from './rest-mock';

const NAME = 'old.signpost-site.json';

export const credentials = { user: 'ann', password: 'abcd EFGH 1234' };
export const onPages = (reply) => (request) => (request.route === '/wp/v2/pages' ? reply(request) : undefined);

/** Pulls over a file that has the text `old`. */
export function start(site, options = {}, old = 'old') {
  const folder = folderWith({ [NAME]: old });
  const file = path.join(folder, NAME);
  const { signal } = new AbortController();
  const done = pullSite({ url: site.url, folder, file, signal, report: () => {}, ...options });
  return { done, files: () => fs.readdirSync(folder), text: () => fs.readFileSync(file, 'utf8') };
}

export async function pull(mock, options?, old?) {
  const { done, text } = start(await mockSite(mock), options, old);
  return { ...(await done), text: text() };
}

export async function assertFails(site, options, cause, old = 'old') {
  const { done, files, text } = start(site, options, old);
  await assert.rejects(done, cause);
  assert.deepEqual([files(), text()], [[NAME], old]);
}
