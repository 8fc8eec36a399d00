import assert from 'node:assert/strict';
import { dump } from '../../../support/dump';
import { openProject } from '../../../support/project';

const plugin = (name, code) => `<?php\n/* Plugin Name: ${name} */\n${code}`;
const adds = (...tags) => tags.map((tag) => `add_shortcode( '${tag}', '__return_empty_string' );`).join('\n');
const FILES = {
  'plugins/own/own.php': plugin(
    'Own',
    `${adds('phone', 'hours', 'idle')}
    if ( is_admin() ) ${adds('staff_only')}
    add_action( 'init', fn () => register_post_type( 'form' ) );
    function help() { return __( 'Type [idle] in a post.' ); }
    function dashboard() { return do_shortcode( '[staff_only]' ); }
    function footer() { return do_shortcode( '[hours]' ); }`,
  ),
  'plugins/own/readme.txt': 'Use [idle] and [my_example id="1"].',
  'plugins/old/old.php': plugin('Old', `${adds('old_slider')} do_shortcode( '[hours]' );`),
  'site.sql': dump({
    posts: [
      { id: 1, title: 'A', content: '[hours] [[idle]] He said [sic] so. [staff_only]', excerpt: '[hours]' },
      { id: 2, title: 'B', meta: { _builder: JSON.stringify([{ text: '[old_slider id="3"]', name: 'rows[first]' }]) } },
      { id: 3, title: 'C', type: 'form', content: '[text* your-name] [your-email] [gone_map id="2"]' },
      { id: 4, title: 'D', status: 'trash', content: '[idle]' },
    ],
    options: {
      active_plugins: ['own/own.php'],
      widget_text: { 2: { title: 'Call', text: '[phone]' } },
      sidebars_widgets: { side: ['text-2'] },
    },
  }),
};

describe('the uses of shortcodes', () => {
  it('are found in every place, each with its fate', async () => {
    const { uses, unused } = await (await openProject(FILES)).request('signpost/uses');
    assert.deepEqual(
      uses.map(({ tag, dead, provider, place }) => [tag, dead, provider, place]),
      [
        ['hours', false, 'Own', 'the content of "A" (#1)'],
        ['staff_only', true, 'Own', 'the content of "A" (#1)'],
        ['hours', true, 'Own', 'the excerpt of "A" (#1)'],
        ['old_slider', true, 'Old', 'the meta _builder of "B" (#2)'],
        ['gone_map', true, undefined, 'the content of "C" (#3)'],
        ['phone', false, 'Own', 'the widget text-2'],
        ['staff_only', false, 'Own', 'plugins/own/own.php'],
        ['hours', false, 'Own', 'plugins/own/own.php'],
      ],
    );
    assert.deepEqual(unused, [{ tag: 'idle', provider: 'Own' }]);
  });

  it('are the ones that the view counts', async () => {
    const project = await openProject(FILES);
    const under = async (label) => {
      const group = (await project.tree('shortcodes')).find((node) => node.label === label);
      return (await project.tree('shortcodes', group.id)).map((node) => `${node.label} ${node.description}`);
    };
    assert.deepEqual(await under('Never used'), ['[idle] Own']);
    assert.deepEqual(await under('Not expanded'), ['[hours] 1 use']);
    assert.deepEqual(await under('Used but not registered'), [
      '[gone_map] 1 use',
      '[old_slider] 1 use, Old is inactive',
      '[staff_only] 1 use',
    ]);
    project.write({ 'plugins/own/more.php': `<?php add_filter( 'the_excerpt', 'do_shortcode' );` });
    assert.ok((await project.tree('shortcodes')).every(({ label }) => label !== 'Not expanded'));
  });

  it('are not called dead when the site’s plugins are not here', async () => {
    const site = dump({ posts: [{ id: 1, content: '[a_map id=1]' }], options: { active_plugins: ['maps/maps.php'] } });
    const [{ dead, reason }] = (await (await openProject({ 'site.sql': site })).request('signpost/uses')).uses;
    assert.equal(dead, false);
    assert.match(reason, /plugins that the workspace lacks/);
  });
});
