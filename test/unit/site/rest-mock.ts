import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';

const servers = [];

export function closeMocks() {
  for (const server of servers.splice(0)) server.close().closeAllConnections();
}

export const refusal = (status, code) => ({ status, json: { code, message: `<b>No</b> ${code}` } });

/**
 * A REST API on loopback with `pageCount` pages. `intercept` may answer a request first, with
 * `{ status, headers, json }` or `{ body }`, or with 'hang' or 'drop'. `ids` are the pages', and may be changed. `tls` has a key
 * and a certificate.
 */
export async function mockSite({
  pageCount = 3,
  pretty = true,
  tls = undefined,
  intercept = (_request) => undefined,
} = {}) {
  const requests = [];
  const ids = Array.from({ length: pageCount }, (_, at) => at + 1);
  const server = (tls ? https : http).createServer({ ...tls }, (incoming, response) => {
    const { pathname, searchParams: query } = new URL(incoming.url, url);
    const route = query.get('rest_route') ?? (pretty ? /^\/wp-json(\/.*)/.exec(pathname)?.[1] : undefined);
    const request = { route, query, path: incoming.url, authorization: incoming.headers.authorization };
    requests.push(request);
    const normal = answer(request);
    const reply = intercept({ ...request, normal }) ?? normal;
    if (reply === 'drop') response.destroy();
    else if (reply !== 'hang')
      response.writeHead(reply.status ?? 200, reply.headers).end(reply.body ?? JSON.stringify(reply.json));
  });
  servers.push(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `${tls ? 'https' : 'http'}://127.0.0.1:${server.address().port}`;

  function answer({ route, query }) {
    if (route === undefined) return { status: 404, body: '<html>Not found</html>' };
    if (route === '/') return { json: { name: 'Mock', home: url, namespaces: ['wp/v2'] } };
    if (route === '/wp/v2/users/me') return { json: { id: 1 } };
    if (route === '/wp/v2/settings') return { json: { email: 'owner@mock.test', posts_per_page: 7 } };
    if (route !== '/wp/v2/pages') return { json: [] };
    const [size, page] = [Number(query.get('per_page')), Number(query.get('page'))];
    const included = query.get('include')?.split(',').map(Number);
    const hasContent = /content\.(raw|rendered)/.test(query.get('_fields'));
    const pages = ids
      .filter((id) => included?.includes(id) ?? true)
      .map((id) => ({
        id,
        slug: `p${id}`,
        link: `${url}/p${id}/`,
        title: { rendered: `Page ${id}` },
        content: hasContent ? { rendered: `Text ${id}` } : {},
      }));
    if (page > 1 && (page - 1) * size >= pages.length) return refusal(400, 'rest_post_invalid_page_number');
    const headers = { 'X-WP-Total': pages.length, 'X-WP-TotalPages': Math.ceil(pages.length / size) };
    return { headers, json: pages.slice((page - 1) * size, page * size) };
  }

  return { url, requests, ids, port: server.address().port };
}
