// Real PHP and real WordPress, for tests that compare a model with the thing that it models.
import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { type Blueprint, PLUGINS, type Part, THEMES } from '../../server/src/engine/blueprint';
import { contentOf } from '../../server/src/engine/content';
import type { Outcome, Visit } from '../../server/src/engine/jobs';
import { Sandbox } from '../../server/src/engine/sandbox';
import type { Options, Site } from '../../server/src/site/site';
import { engineAssets } from './engine-assets';
import { TEST_CACHE } from './folder';
import { siteOf } from './wxr';

export interface WordPressSpec {
  /** File name to source. Each file at the top is activated, with or without a header. */
  plugins?: Record<string, string>;
  /** Main files on disk, activated with their folders. */
  pluginFiles?: string[];
  /** File name to source. */
  theme?: Record<string, string>;
  /** An empty one if absent. */
  site?: Site;
  options?: Options;
  /** Theme location to menu id. */
  menuLocations?: Record<string, number>;
  /** A folder or zip. The bundled one if absent. */
  core?: string;
}

type At = Partial<Visit>;

/** One process serves every test, and does not keep the tests' own alive. */
let shared: Sandbox | undefined;

/** Starts nothing until it is used. Every call starts from the same state, whatever the last one changed. */
export function wordpress(spec: WordPressSpec = {}) {
  const blueprint = blueprintOf(spec);
  let site: Site | undefined;

  function prepare({ url = '/', ...rest }: At = {}, options = spec.options) {
    const base = spec.site ?? siteOf({ posts: [] });
    site ??= { ...base, options: { ...base.options, ...options }, contentOf: (post) => base.contentOf(post) };
    const content = contentOf(site);
    const limits = { jobSeconds: 240, loadSeconds: 240 };
    shared ??= new Sandbox({ assets: engineAssets(), cacheFolder: TEST_CACHE, limits });
    return { sandbox: shared, content, visit: { ...rest, url: new URL(url, content.home).href } };
  }

  /** A whole request: status, headers, output, and in `result` the matched rule, query vars and template. */
  async function request(at: At) {
    const { sandbox, content, visit } = prepare(at);
    return sandbox.run(blueprint, content, { kind: 'page', visit, input: {} });
  }

  return {
    request,

    /** `code` is the body of a function of `$input`; both ways go through JSON. With a `url`, the main query has run. */
    async run<Result>(code: string, input?: unknown, at?: At) {
      const { sandbox, content, visit } = prepare(at);
      const job = { kind: 'evaluate', visit, input: { code, input, queried: at?.url !== undefined } } as const;
      return resultOf(await sandbox.run(blueprint, content, job)) as Result;
    },

    /** Serves the site on 127.0.0.1, which becomes its `home`. Call it before anything else. */
    async serve() {
      const server = http.createServer(({ url, method, headers }, response) => {
        request({ url, method, headers: headers as Record<string, string> }).then(
          (page) => response.writeHead(page.status, page.headers.flat()).end(page.output),
          (error) => response.writeHead(502).end(String(error)),
        );
      });
      await once(server.listen(0, '127.0.0.1'), 'listening');
      const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
      prepare({}, { ...spec.options, home: url });
      return { url, close: () => void server.close().closeAllConnections() };
    },
  };
}

/** PHP 8.3, with an empty WordPress loaded. */
export const runPhp = wordpress().run;

function resultOf({ result, problems, leftOut }: Outcome) {
  const failure = leftOut[0]?.problem ?? problems.find(({ severity }) => severity === 'error');
  if (failure) throw new Error(`${failure.message} ${failure.at?.join(':') ?? ''}`);
  return result;
}

function blueprintOf({ plugins = {}, pluginFiles = [], theme, menuLocations = {}, core }: WordPressSpec): Blueprint {
  const under = (folder: string, files: Record<string, string>) =>
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));
  const plugin = (name: string, root = name): Part => ({
    kind: 'plugin',
    name,
    entry: `${PLUGINS}/${name}`,
    root: `${PLUGINS}/${root}`,
  });
  const folders = pluginFiles.map((file) => ({ file, slug: path.basename(path.dirname(file)) }));
  return {
    hostCore: core,
    mounts: folders.map(({ file, slug }) => ({ path: `${PLUGINS}/${slug}`, host: path.dirname(file) })),
    links: {},
    texts: {
      ...under(PLUGINS, plugins),
      ...under(`${THEMES}/test`, theme ? { 'style.css': '/* Theme Name: Test */', 'index.php': '', ...theme } : {}),
    },
    diskVersion: 0,
    parts: [
      ...folders.map(({ file, slug }) => plugin(`${slug}/${path.basename(file)}`, slug)),
      ...Object.keys(plugins).flatMap((name) => (name.includes('/') ? [] : [plugin(name)])),
    ],
    theme: theme && { stylesheet: 'test', template: 'test' },
    menuLocations,
  };
}
