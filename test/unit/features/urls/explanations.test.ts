import assert from 'node:assert/strict';
import { wxr } from '../../../support/wxr';
import { onInit, siteWith } from './site';

const withPosts = (...posts) => ({ 'site.xml': wxr({ posts }) });

async function explains(site, url: string, cause: RegExp, suggestion?: string) {
  const { notFound } = await site.trace(url);
  assert.match(notFound.cause, cause);
  assert.equal(notFound.suggestion, suggestion);
}

describe('the explanation of a URL', () => {
  it('names the post type whose rule takes a page’s URL', async () => {
    const code = onInit(`register_post_type('study', ['public' => true, 'rewrite' => ['slug' => 'about']]);`);
    const cause = /^A rule of the post type "study" takes \/about\/team\/ and so hides the page "Team"/;
    await explains(await siteWith(code), '/about/team/', cause);
  });

  it('names the missing parent of a page that cannot be reached', async () => {
    const site = await siteWith(
      '',
      {},
      withPosts({ id: 2, title: 'Lost', parent: 9 }, { id: 3, title: 'Deep', parent: 2 }),
    );
    await explains(site, '/lost/', /^The page “Lost” has this URL.* Its parent, with the id 9, is missing/);
    await explains(site, '/lost/deep/', /The parent of the page “Lost”, with the id 9, is missing/);
  });

  it('blames a general rule ahead of the one that is written for the URL', async () => {
    const rules = (target: string) =>
      onInit(`add_rewrite_rule('^shop/([^/]+)/?$', 'index.php?${target}', 'top');
        add_rewrite_rule('^shop/cart/?$', 'index.php?pagename=about', 'top');`);
    const cause = /plugin.php:5 is written for this URL, but the one from plugin.php:4 comes first/;
    await explains(await siteWith(rules('name=$matches[1]')), '/shop/cart/', cause);
    const { notes } = await (await siteWith(rules('pagename=blog'))).trace('/shop/cart/');
    assert.match(notes[0].message, cause);
  });

  it('knows a page that is in the trash', async () => {
    const site = await siteWith('', {}, withPosts({ id: 2, title: 'Jobs', slug: 'jobs__trashed', status: 'trash' }));
    await explains(site, '/jobs/', /^The page “Jobs” is in the trash/);
    await explains(site, '/other/jobs/', /does not have/);
  });

  it('names the hook of a rule that is added in the dashboard', async () => {
    const code = onInit(`add_rewrite_rule('^lite/?$', 'index.php?p=20', 'top');`).replace('init', 'admin_init');
    await explains(await siteWith(code), '/lite/', /added on admin_init, not on init/);
  });

  it('names the callback that drops core’s vars', async () => {
    const site = await siteWith(`function pins() { return ['pin']; } add_filter('query_vars', 'pins');`);
    const { vars } = await site.trace('/about/');
    assert.match(vars.find(({ name }) => name === 'pagename').dropped, /^The list that pins returns on query_vars/);
  });

  it('names option_rewrite_rules for a rule that comes from there', async () => {
    const site = await siteWith(
      `add_filter('option_rewrite_rules', fn($rules) => ['^map$' => 'index.php?p=20'] + $rules);`,
    );
    assert.equal((await site.trace('/map/')).match.origin, 'added by a callback on option_rewrite_rules');
  });

  it('finds the prefix that a filter has put on a rule', async () => {
    const site = await siteWith(`${onInit(`add_rewrite_endpoint('health', EP_ROOT);`)}
      add_filter('root_rewrite_rules', function ($rules) {
        foreach ($rules as $pattern => $target) $prefixed["(?:en|de)/$pattern"] = $target;
        return $prefixed;
      });`);
    await explains(site, '/health/', /would match with the directory that it stands under/, '/en/health/');
  });
});
