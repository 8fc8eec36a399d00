import assert from 'node:assert/strict';
import { openProject } from '../../../support/project';
import { wxr } from '../../../support/wxr';

const messagesOf = async (text) =>
  (await (await openProject({ 'site.xml': text })).diagnostics())
    .filter(({ code }) => code === 'page/orphan')
    .map(({ message }) => message);

describe('page/orphan', () => {
  it('marks published pages under a missing parent, under a draft and in a cycle', async () => {
    const posts = [
      { id: 1, title: 'Lost', parent: 99 },
      { id: 2, title: 'Plan', status: 'draft', parent: 98 },
      { id: 3, title: 'Early', parent: 2 },
      { id: 4, title: 'Hen', parent: 5 },
      { id: 5, title: 'Egg', parent: 4 },
      { id: 6, title: 'Chick', parent: 4 },
      { id: 7, title: 'Members', status: 'private' },
      { id: 8, title: 'Join', parent: 7 },
    ];
    const causes = (await messagesOf(wxr({ posts }))).map((text) =>
      /“(\w+)”.*(page 99|a draft|own ancestor)/.exec(text).slice(1),
    );
    assert.deepEqual(causes, [
      ['Lost', 'page 99'],
      ['Early', 'a draft'],
      ['Hen', 'own ancestor'],
      ['Egg', 'own ancestor'],
    ]);
  });

  it('moves a page to the top level', async () => {
    const posts = (parent) => [{ id: 1, parent, content: '<wp:post_parent>99</wp:post_parent>' }];
    const project = await openProject({ 'site.xml': wxr({ posts: posts(99) }) });
    assert.deepEqual(await project.applyFix('top level'), { 'site.xml': wxr({ posts: posts(0) }) });
  });

  it('marks menu items whose target is gone', async () => {
    const items = [
      { post: 1 },
      { post: 2 },
      { post: 77 },
      { term: 3 },
      { term: 78 },
      { post: 79, status: 'draft' },
      { url: '/' },
    ];
    const messages = await messagesOf(
      wxr({
        posts: [{ id: 1 }, { id: 2, status: 'trash' }],
        terms: [{ id: 3, slug: 'news' }],
        menus: [{ slug: 'main', items: items.map((item, at) => ({ ...item, id: 20 + at })) }],
      }),
    );
    assert.deepEqual(
      messages.map((text) => /leads to (\w+ \d+)/.exec(text)[1]),
      ['page 2', 'page 77', 'category 78'],
    );
  });

  it('says nothing of what an export leaves out or has lost', async () => {
    assert.deepEqual(await messagesOf(wxr({ menus: [{ slug: 'main', items: [{ id: 20, post: 5 }] }] })), []);
    assert.deepEqual(await messagesOf(wxr({ posts: [{ id: 1, parent: 99 }] }).replace('</channel>', '')), []);
  });
});
