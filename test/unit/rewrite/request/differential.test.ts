import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import { permalinksOf } from '../../../../server/src/project/pages/links';
import { publicQueryVarsOf, rewriteSettingsOf, ruleTableOf } from '../../../../server/src/project/rewrite/table';
import { queriedOf } from '../../../../server/src/project/urls/queried';
import { examplePaths } from '../../../../server/src/rewrite/analysis/examples';
import { compileRule } from '../../../../server/src/rewrite/pcre';
import { pathOfUrl } from '../../../../server/src/site/permalinks';
import { CONTENT, options, path, plugin, sample, STRUCTURES } from './generated';
import { bothWays, seeds } from './oracle';

const settingsFor = (seed: number, structures = STRUCTURES) => ({
  ...sample(options, seed)[0],
  wp_attachment_pages_enabled: '1',
  permalink_structure: structures[seed % structures.length],
});
const homeOf = ({ home }) => `${new URL(home).pathname.replace(/\/$/, '')}/`;

describe('generated rules, structures and URLs, against real WordPress', () => {
  for (const seed of seeds(STRUCTURES.length)) {
    const settings = settingsFor(seed);
    it(`agrees on the table and on each request (seed ${seed}, ${settings.permalink_structure || 'plain'})`, async () => {
      const [code] = sample(plugin, seed);
      const { editor, ask } = await bothWays(code, CONTENT, settings);
      const project = await editor.project();
      const table = ruleTableOf(project);
      const examples = table.rules.flatMap(({ regex }) => {
        const { pattern } = compileRule(regex.text);
        return pattern ? examplePaths(pattern).slice(0, 1) : [];
      });
      const urls = [...examples, ...sample(path, seed, 150)].map((each) => homeOf(settings) + each);
      const real = await ask(urls, false);

      const context = `${JSON.stringify(settings)}\n${code}`;
      const agree = (ours: unknown, theirs: unknown) => {
        try {
          assert.deepEqual(ours, theirs);
        } catch (error) {
          error.message += `\n${context}`;
          throw error;
        }
      };
      agree(
        table.rules.map(({ regex, query }) => `${regex.text} => ${query.text}`),
        real.rules,
      );
      agree(
        table.external.map(({ htaccess }) => htaccess),
        real.htaccess,
      );
      agree([...publicQueryVarsOf(project).keys()].sort(), real.vars.sort());
      for (const [at, url] of urls.entries()) {
        const { rule, queryVars } = await editor.request('signpost/route', { url });
        agree({ url, rule, queryVars }, { url, ...real.visits[at] });
      }
    });
  }
});

const TYPES = `add_action('init', function () {
  register_post_type('book', ['public' => true, 'has_archive' => true]);
  register_post_type('chart', ['public' => true, 'hierarchical' => true, 'query_var' => VAR]);
  register_taxonomy('genre', 'book');
  add_rewrite_tag('%city%', '([^/]+)');
});`;
const SUFFIXES = ['', '2/', '3/', 'page/2/', 'page/9/', 'feed/', 'embed/', 'nothing/'];
const QUERIES = `city=x p=20 p=10 p=-1 page_id=13 page_id=12 cat=2 cat=99 tag=sea+none category_name=quiet,news cat=4,2 author=1 author=9 s= s=x
  m=202405 m=1999 year=2024&monthnum=2&day=30 monthnum=13 post_type=book post_type=chart pagename=about&s=zebra attachment_id=30
  taxonomy=genre&term=epic genre=epic&post_type=book name=hello&year=2020 name=hel author_name=admin&name=hello pagename=team robots=1`;

describe('what a request resolves to, against real WordPress', () => {
  for (const seed of seeds(4)) {
    // On SQLite, WordPress finds no post by its time of day.
    const settings = settingsFor(
      seed - 1,
      STRUCTURES.filter((structure) => !structure.includes('%second%')),
    );
    it(`agrees on the post or term, the 404 and the templates (seed ${seed}, ${settings.permalink_structure || 'plain'})`, async () => {
      const { editor, ask } = await bothWays(TYPES.replace('VAR', String(seed % 2 === 0)), CONTENT, settings);
      const project = await editor.project();
      const links = permalinksOf(project);
      const { posts, terms } = project.site;
      const pages = [
        links.home('/'),
        links.archive('book')!,
        ...posts.map((post) => links.post(post)),
        ...terms.map((term) => links.term(term)),
      ];
      const suffixes = rewriteSettingsOf(project).structure ? SUFFIXES : [''];
      const urls = [
        ...pages
          .map(pathOfUrl)
          .flatMap((url) => (url.includes('?') ? url : suffixes.map((suffix) => url.replace(/\/?$/, `/${suffix}`)))),
        ...QUERIES.split(/\s+/).map((query) => `${homeOf(settings)}?${query}`),
        ...sample(path, seed, 40)
          .map((each) => homeOf(settings) + each.replace(/\?.*|wp-json|sitemap|index.php/g, ''))
          .filter((url) => !url.includes('//')),
      ];
      const { visits } = await ask(urls, true);

      const ours = [];
      for (const url of urls) {
        const { kind, post, term, author, isHome, isFrontPage } = queriedOf(project, url);
        const { templates, outcome } = await editor.request('signpost/route', { url });
        const id = (term ?? post ?? author)?.id ?? null;
        const guess = outcome.status === 301 ? outcome.redirect : undefined;
        ours.push({
          url,
          guess,
          found: kind !== 'not-found',
          id,
          isHome,
          isFrontPage,
          templates: templates.map(({ name }) => name),
        });
      }
      // The search ends at a file that always exists.
      const untilFound = (names: string[]) =>
        names.slice(0, names.findIndex((name) => /^(index|embed)\.php$/.test(name)) + 1);
      const theirs = visits.map(({ found, id, isHome, isFrontPage, templates, guess }, at) => ({
        url: urls[at],
        guess: guess ? pathOfUrl(guess) : undefined,
        found,
        id,
        isHome,
        isFrontPage,
        // The export gives its attachments no file, and so no media type.
        templates: untilFound(templates).filter((name) => !/^(application|octet)/.test(name)),
      }));
      const differing = ours.flatMap((each, at) =>
        isDeepStrictEqual(each, theirs[at]) ? [] : JSON.stringify([each, theirs[at]]),
      );
      assert.ok(differing.length === 0, [JSON.stringify(settings), ...differing].join('\n'));
    });
  }
});
