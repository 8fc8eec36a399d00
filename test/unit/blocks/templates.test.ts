import assert from 'node:assert/strict';
import { openProject } from '../../support/project';
import { BARN, CHILD, CLASSIC, ORCHARD, PARENT, part, PLUGIN, saved, siteWith } from './orchard';

const outline = ({ name, note, pieces }, depth = 0) => [
  `${' '.repeat(depth)}${name}: ${note ?? ''}`,
  ...pieces.flatMap((piece) => outline(piece, depth + 1)),
];
const route = (project, url, live?) => project.request('signpost/route', { url, live });
const plugin = (code) => ({ [`${PLUGIN}/press.php`]: `<?php\n/* Plugin Name: Press */\n${code}` });

describe('the template of a URL', () => {
  it('stands above its parts, patterns and navigation', async () => {
    const project = await openProject(ORCHARD);
    const { outcome, madeOf } = await route(project, '/about/');
    assert.equal(outcome.template, 'orchard//page');
    assert.deepEqual(outline(madeOf), [
      'page: from Orchard',
      ' header: from Orchard',
      '  Main: saved in the database',
      ' footer: saved in the Site Editor',
      '  grove/credits: from the parent theme Grove',
    ]);
    assert.equal(madeOf.pieces[1].overrides.label, 'grove/parts/footer.html');
  });

  it('is the one chosen for a page, with what the content brings in', async () => {
    const { madeOf } = await route(await openProject(ORCHARD), '/shop/');
    assert.deepEqual(outline(madeOf), ['wide: from Orchard', ' Shop: ', '  Offer: saved in the database']);
  });

  it('ends at a part that brings itself in, and marks one that is missing', async () => {
    const project = await openProject({ ...ORCHARD, [`${CHILD}/parts/header.html`]: part('header') + part('gone') });
    assert.deepEqual(outline((await route(project, '/harvest/')).madeOf).slice(1), [
      ' header: from Orchard',
      '  header: from Orchard',
      '  gone: missing, so nothing is printed',
    ]);
  });

  it('follows a classic theme’s calls', async () => {
    const { madeOf } = await route(await openProject(BARN), '/harvest/');
    assert.deepEqual(outline(madeOf), [
      'index.php: from Barn',
      ' header.php: from Barn',
      '  parts/logo.php: from Barn',
      ' parts/entry-post.php: perhaps, from Barn',
      ' parts/entry.php: perhaps, from Barn',
      ' footer.php: from Barn',
    ]);
  });

  it('may be a plugin’s, unless the theme has one of that name', async () => {
    const register = (slug) =>
      `register_block_template( 'press//${slug}', array( 'content' => '${part('header')}' ) );`;
    const project = await openProject({
      ...ORCHARD,
      ...plugin(`add_action( 'init', function () { ${register('single-post')} ${register('page')} } );`),
    });
    const { outcome, madeOf } = await route(project, '/harvest/');
    assert.deepEqual(
      [outcome.template, ...outline(madeOf).slice(0, 2)],
      ['orchard//single-post', 'single-post: from Press', ' header: from Orchard'],
    );
    assert.equal((await route(project, '/about/')).madeOf.note, 'from Orchard');
  });

  it('follows the filters of the hierarchy', async () => {
    const project = await openProject({
      ...ORCHARD,
      [`${PLUGIN}/single.php`]: '',
      ...plugin(`
        add_filter( 'page_template_hierarchy', fn ( $names ) => is_page( 'team' ) ? array_merge( array( 'wide' ), $names ) : $names );
        add_filter( 'single_template', fn ( $file ) => is_singular( 'post' ) ? __DIR__ . '/single.php' : $file );
        add_filter( 'search_template', 'elsewhere' );`),
    });
    const templateOf = async (url) => (await route(project, url)).outcome.template;
    assert.equal(await templateOf('/about/'), 'orchard//page');
    assert.equal(await templateOf('/about/team/'), 'orchard//wide');
    assert.equal(await templateOf('/harvest/'), `${PLUGIN}/single.php`);
    assert.equal(await templateOf('/?s=a'), undefined);
  });

  it('is not named while the parent theme is absent', async () => {
    const files = Object.fromEntries(Object.entries(ORCHARD).filter(([name]) => !name.startsWith(PARENT)));
    const { outcome, madeOf } = await route(await openProject(files), '/about/');
    assert.deepEqual([outcome.template, madeOf.certain], [undefined, false]);
  });

  it('is the same by reading and by running', async () => {
    const files = {
      ...ORCHARD,
      ...siteWith(
        saved(51, 'wp_template', 'page-team', part('footer')),
        saved(52, 'wp_template', 'page-about', '', 'other'),
      ),
      [`${CHILD}/single.php`]: 'child',
      [`${PARENT}/404.php`]: 'parent',
      [`${PARENT}/search.php`]: 'parent',
      [`${PARENT}/templates/search.html`]: part('header'),
    };
    const project = await openProject(files, { trusted: true });
    const expected = {
      '/about/': 'orchard//page',
      '/about/team/': 'orchard//page-team',
      '/shop/': 'orchard//wide',
      '/harvest/': `${CHILD}/single.php`,
      '/nothing-here/': `${PARENT}/404.php`,
      '/?s=a': 'orchard//search',
    };
    for (const [url, template] of Object.entries(expected)) {
      const [read, run] = [await route(project, url), await route(project, url, true)];
      assert.deepEqual([read.outcome.template, run.outcome.template], [template, template], url);
      assert.deepEqual(run.madeOf, read.madeOf);
    }
  });
});

describe('the lens on a template', () => {
  const titles = async (project, file) =>
    (await project.codeLenses(file)).flatMap(({ command }) =>
      command.command === 'signpost.testUrl' ? command.title : [],
    );

  it('gives URLs that use it, and none for a file that another replaces', async () => {
    const project = await openProject({ ...ORCHARD, [`${CHILD}/templates/page-team.html`]: '' });
    assert.deepEqual(await titles(project, `${CHILD}/templates/page.html`), ['Used by /about/']);
    assert.deepEqual(await titles(project, `${CHILD}/templates/page-team.html`), ['Used by /about/team/']);
    assert.deepEqual(await titles(project, `${PARENT}/patterns/credits.php`), ['Used by /about/']);
    assert.deepEqual(await titles(project, `${PARENT}/templates/page.html`), []);
  });

  it('does so for a classic theme’s templates and parts', async () => {
    const project = await openProject(BARN);
    assert.deepEqual(await titles(project, `${CLASSIC}/page.php`), ['Used by /about/', '/about/team/', '/shop/']);
    assert.equal((await titles(project, `${CLASSIC}/footer.php`))[0], 'Used by /');
  });
});
