import assert from 'node:assert/strict';
import { BOOKS, siteWith } from './site';

const BY_PARAMETER = `?p=20 ?p=10 ?page_id=11 ?page_id=12 ?p=999 ?cat=3 ?cat=99 ?tag=sea ?m=202307 ?year=2023 ?year=1999
  ?author=1 ?s=hello ?feed=rss2 ?feed=none ?paged=2 ?paged=9 ?post_type=book ?book=dune ?attachment_id=30 ?name=hello
  ?pagename=about ?page_id=15&page=2 ?page_id=15&page=3 ?p=20&feed=rss2 index.php`.split(/\s+/);
const BY_PATH =
  `about/ about about/team/ team/ guide/2/ guide/3/ book/page/1/ page/1/ page/2/ page/9/ book/ book/dune/ book/feed/
  category/news/ category/local/ category/news/page/2/ category/quiet/ 2023/ 2023/07/ 2023/13/ author/admin/
  author/nobody/ feed/ feed/rss2/ feed/tides/ comments/feed/ search/hello/ about/embed/ logo/ nothing/ about//`.split(
    /\s+/,
  );

const CODE = `${BOOKS} add_action('init', fn() => add_feed('tides', fn() => print 'Tides'));`;

/** Each with where the site is, and what its pretty paths start with. */
const SET_UPS = [
  { name: 'plain permalinks', structure: '', home: '/', root: undefined },
  { name: '/index.php/ permalinks', structure: '/index.php/%postname%/', home: '/', root: 'index.php/' },
  { name: 'a subdirectory and no closing slash', structure: '/%category%/%postname%', home: '/quay/', root: '' },
];

describe('what a URL gives, by reading and in real WordPress', () => {
  for (const { name, structure, home, root } of SET_UPS) {
    it(`is the same with ${name}`, async () => {
      const options = {
        permalink_structure: structure,
        home: `https://example.test${home}`.replace(/\/$/, ''),
        posts_per_page: 2,
        wp_attachment_pages_enabled: '1',
      };
      const site = await siteWith(CODE, options, {}, true);
      const urls = [...BY_PARAMETER, ...(root === undefined ? [] : BY_PATH.map((path) => root + path))];
      const replies = async (live: boolean) => {
        const all = {};
        for (const url of urls) {
          const { status, redirect = '' } = (await site.trace(home + url, 'GET', live)).outcome;
          all[url] = `${status} ${redirect}`;
        }
        return all;
      };
      assert.deepEqual(await replies(false), await replies(true));
    });
  }
});
