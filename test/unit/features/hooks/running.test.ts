import assert from 'node:assert/strict';
import { listeners, openSite, plugin } from './support';

const SHOP = `
function shop_plain( $text ) { return "$text plain"; }
function shop_last( $text ) { return "$text last"; }
class Shop {
	static function fixed( $text ) { return "$text fixed"; }
	function method( $text ) { return "$text method"; }
	function __invoke( $text ) { return "$text invoked"; }
}
add_action( 'wp_loaded', function () {
	add_filter( 'tide', 'shop_plain' );
	add_filter( 'tide', array( 'Shop', 'fixed' ) );
	add_filter( 'tide', array( new Shop(), 'method' ), 0 );
	add_filter( 'tide', new Shop(), 11 );
	add_filter( 'tide', fn( $text ) => "$text closure", 12 );
	add_filter( 'tide', 'shop_last', PHP_INT_MAX - 1 );
	if ( crc32( 'no' ) === 1 ) add_filter( 'tide', 'trim', 13 );
	if ( crc32( 'yes' ) ) add_filter( 'tide', 'strval', 14 );
	add_filter( str_rot13( 'rooo' ), 'trim' );
} );
add_shortcode( 'tide', fn() => apply_filters( 'tide', '>' ) );
add_action( 'template_redirect', function () { if ( isset( $_GET['away'] ) ) { apply_filters( 'ebbb', '' ); exit; } } );
add_action( 'template_redirect', function () {}, 11 );`;

describe('hooks in real WordPress', function () {
  this.timeout(400_000);
  let site;
  before(async () => (site = await openSite({ shop: SHOP, mine: '' }, { trusted: true })));

  it('are settled by running', async () => {
    const doubtful = (all) => all.filter((each) => /^1[34] /.test(each));
    assert.deepEqual(doubtful(await listeners(site, 'tide', false)), ['13 trim uncertain', '14 strval uncertain']);
    assert.deepEqual(doubtful(await listeners(site, 'tide', true)), ['13 trim dormant', '14 strval certain']);
    const [found] = (await site.request('signpost/hook', { name: 'ebbb', live: true })).listeners;
    assert.deepEqual([found.source, site.describe(found.location).line], ['run', 20]);
  });

  it('are listed as far as a request calls them', async () => {
    const ran = async (url) =>
      (await site.request('signpost/ranListeners', { url })).listeners.map(
        ({ hook, priority }) => `${hook} ${priority}`,
      );
    assert.deepEqual(await ran('/'), ['template_redirect 10', 'template_redirect 11']);
    assert.deepEqual(await ran('/?away'), ['template_redirect 10', 'ebbb 10']);
  });

  it('lose just the listener whose removal is pasted into a plugin that loads earlier', async () => {
    const words = ['method', 'plain', 'fixed', 'invoked', 'closure', 'last'];
    const answer = await site.request('signpost/hook', { name: 'tide', live: false });
    const removals = answer.listeners.filter(({ standing }) => standing === 'certain').map(({ removal }) => removal);
    assert.equal(removals.length, words.length);
    for (const [at, removal] of removals.entries()) {
      site.edit('plugins/mine/mine.php', plugin('mine', removal));
      const { html, problems } = await site.request('signpost/render', { content: '[tide]' });
      assert.deepEqual([html, problems], [['>', ...words.toSpliced(at, 1)].join(' '), []]);
    }
  });
});
