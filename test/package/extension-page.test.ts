import assert from 'node:assert/strict';
import { extensionPage, webAddressOf } from '../../scripts/extension-page.mjs';
import { folderWith } from '../support/folder';

describe('the extension’s page', () => {
  const page = (repository?) =>
    extensionPage(
      folderWith({ 'README.md': '![A](a.png) [Limits](docs/limits.md#x) [Web](https://example.com/)', 'a.png': 'PNG' }),
      repository,
    );

  it('embeds pictures and invents no address, where there is no repository', () => {
    assert.equal(page(), '![A](data:image/png;base64,UE5H) Limits [Web](https://example.com/)');
  });

  it('links to the repository, and takes pictures only from a public one', () => {
    const address = 'https://github.com/acme/signpost';
    assert.match(page({ address }), /\(data:image.*\(https:\/\/github\.com\/acme\/signpost\/blob\/HEAD\/docs\/limits/);
    assert.ok(page({ address, isPublic: true }).startsWith(`![A](${address}/raw/HEAD/a.png)`));
  });

  it('takes an address from a remote, without its credentials', () => {
    for (const remote of ['git@github.com:a/b.git\n', 'https://me:token@github.com/a/b', 'github:a/b'])
      assert.equal(webAddressOf(remote), 'https://github.com/a/b');
    assert.equal(webAddressOf('ssh://git@gitlab.com/a/b/c.git'), 'https://gitlab.com/a/b/c');
    for (const remote of ['', '/srv/git/b', 'git@git.example.com:a/b.git', 'https://github.com.example.com/a/b'])
      assert.equal(webAddressOf(remote), undefined);
  });
});
