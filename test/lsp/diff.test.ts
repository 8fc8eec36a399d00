import assert from 'node:assert/strict';
import { cli } from '../support/built';
import { folderWith, writeFiles } from '../support/folder';
import { commitAll } from '../support/git';
import { PLUGIN, plugin, siteFiles } from '../unit/features/changes/site';

describe('wp-signpost diff', () => {
  const root = folderWith(siteFiles());
  const diff = (...args) => cli(['diff', ...args, '--root', root]);
  before(() => commitAll(root));

  it('exits with 0 while nothing breaks, and with 2 for a bad ref', () => {
    writeFiles(root, { [PLUGIN]: `${plugin()}// A comment.` });
    const { status, stdout } = diff();
    assert.match(stdout, /^Against HEAD \(\w{7}\), 0 of \d+ URLs differ and 0 break\.\n$/);
    assert.deepEqual([status, diff('nowhere').status], [0, 2]);
  });

  it('exits with 1 when a URL breaks, and says so in each format', () => {
    writeFiles(root, { [PLUGIN]: plugin({ slug: 'fleet' }) });
    const { status, stdout } = diff();
    assert.equal(status, 1);
    assert.match(stdout, /no redirect\n {2}because of \S+harbour.php:7\n +\/boats\/ +404 → \/fleet\/ +page “About”\n/);
    assert.match(diff('--format', 'markdown').stdout, /\n\| `\/boats\/` \| `404 → \/fleet\/` \| `page “About”` \|\n/);
    assert.match(diff('--format', 'github').stdout, /^::error file=wp-content\/plugins\/harbour\/harbour.php,line=7,/);
    assert.match(diff('--redirects', 'nginx').stdout, /rewrite "\^\/boats\//);
  });
});
