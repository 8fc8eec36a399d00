import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { engineAssets } from '../../support/engine-assets';
import { folderWith } from '../../support/folder';
import { openFolder, openProject } from '../../support/project';
import { engineWith, plugin, rendered } from './support';

const RUNNER = plugin('Runner', `add_shortcode( 'php', fn( $atts ) => json_encode( eval( hex2bin( $atts[0] ) ) ) );`);
const call = (code) => `[php ${Buffer.from(code).toString('hex')}]`;

describe('the guards around workspace PHP', () => {
  let p, root, outside;
  const run = (code) => rendered(p, call(code));
  const valueOf = async (code) => JSON.parse((await run(code)).html);

  before(async () => {
    process.env.SIGNPOST_TEST_SECRET = 'host secret';
    outside = folderWith({ 'secret.txt': 'outside' });
    root = folderWith({
      'wp-config.php': '<?php define( "REAL_CONFIG", 1 ); add_action( "init", "x" );',
      '.env': 'DB_PASSWORD=secret',
      'wp-content/object-cache.php': '<?php define( "DROP_IN", 1 ); add_action( "init", "time" );',
      'wp-content/db.php': '<?php define( "DROP_IN", 1 );',
      'wp-content/plugins/runner/runner.php': RUNNER,
      'wp-content/plugins/runner/data.txt': 'original',
    });
    const link = (target, name) => fs.symlinkSync(target, path.join(root, 'wp-content/plugins/runner', name));
    link(outside, 'folder-link');
    link(path.join(outside, 'secret.txt'), 'file-link');
    link(path.join(root, '.env'), 'env-link');
    link('data.txt', 'inner-link');
    p = await openFolder(root, { trusted: true });
  });
  after(async () => {
    delete process.env.SIGNPOST_TEST_SECRET;
    await p.close();
  });

  it('runs nothing in a workspace that is not trusted', async () => {
    const untrusted = await openProject({ 'b.php': "<?php add_shortcode( 'b', 'time' );" });
    const { html, problems } = await rendered(untrusted, '[b] [gallery]');
    assert.equal(html, '[b] [gallery]');
    assert.match(problems[0], /^error: .*trusted workspace/);
    assert.equal((await untrusted.project()).engine.status.state, 'untrusted');
  });

  it('shows no host file, by path or through a link', async () => {
    const read = (file) => valueOf(`return @file_get_contents( ${file} );`);
    const own = (name) => `WP_PLUGIN_DIR . '/runner/${name}'`;
    assert.equal(await read(own('data.txt')), 'original');
    assert.equal(await read(own('inner-link')), 'original');
    for (const file of [
      `'${outside}/secret.txt'`,
      own(`../../../../../..${outside}/secret.txt`),
      own('folder-link/secret.txt'),
      own('file-link'),
      own('env-link'),
    ]) {
      assert.equal(await read(file), false, file);
    }
  });

  it("neither loads nor shows the site's configuration, and loads no drop-in", async () => {
    assert.deepEqual(await valueOf(`return [ defined( 'REAL_CONFIG' ), defined( 'DROP_IN' ) ];`), [false, false]);
    p.edit('wp-config.php');
    const folders = `[ ...glob( WP_PLUGIN_DIR . '/*' ), ...glob( '/workspace/*' ) ]`;
    const names = await valueOf(`return array_merge( ...array_map( 'scandir', ${folders} ) );`);
    assert.ok(names.includes('wp-content'));
    assert.ok(!names.includes('wp-config.php') && !names.includes('.env'), names.join());
  });

  it('writes to a copy, and starts each preview from the same state', async () => {
    const change = `$file = WP_PLUGIN_DIR . '/runner/data.txt';
      $before = [ file_get_contents( $file ), get_option( 'mark' ), $GLOBALS['mark'] ?? 0, is_file( '/tmp/mark' ), is_file( ABSPATH . 'index.php' ) ];
      file_put_contents( $file, 'changed' ); update_option( 'mark', 1 ); $GLOBALS['mark'] = 1; touch( '/tmp/mark' ); unlink( ABSPATH . 'index.php' );
      wp_cache_flush();
      return [ $before, file_get_contents( $file ), get_option( 'mark' ) ];`;
    const expected = [['original', false, 0, false, true], 'changed', '1'];
    assert.deepEqual(await valueOf(change), expected);
    assert.deepEqual(await valueOf(change), expected);
    assert.equal(fs.readFileSync(path.join(root, 'wp-content/plugins/runner/data.txt'), 'utf8'), 'original');
  });

  it('has no network', async () => {
    let connections = 0;
    const server = http.createServer((_request, response) => response.end('reached'));
    await once(server.on('connection', () => connections++).listen(0, '127.0.0.1'), 'listening');
    const { port } = server.address();
    const url = `http://127.0.0.1:${port}/`;
    try {
      for (const attempt of [
        `return @file_get_contents( '${url}' );`,
        `return (bool) @fsockopen( '127.0.0.1', ${port} );`,
        `$c = curl_init( '${url}' ); curl_setopt( $c, CURLOPT_RETURNTRANSFER, true ); return curl_exec( $c );`,
        `mysqli_report( MYSQLI_REPORT_OFF ); return (bool) @mysqli_connect( '127.0.0.1', '', '', '', ${port} );`,
        `return ! is_wp_error( wp_remote_get( '${url}' ) );`,
      ]) {
        const { html, problems } = await run(attempt);
        assert.equal(html, 'false', `${attempt} ${problems}`);
        assert.match(problems.join(), /no network/, attempt);
      }
      assert.equal(connections, 0);
      assert.equal(await (await fetch(url)).text(), 'reached');
    } finally {
      server.close().closeAllConnections();
    }
  });

  it('starts no process', async () => {
    const marker = path.join(outside, 'started');
    const command = `'touch ${marker}'`;
    for (const attempt of [
      `exec( ${command} )`,
      `system( ${command} )`,
      `passthru( ${command} )`,
      `shell_exec( ${command} )`,
      `popen( ${command}, 'r' )`,
      `popen( ${command}, 'w' )`,
      `proc_open( ${command}, [], $pipes )`,
      `proc_open( ${command}, [ 1 => [ 'pipe', 'w' ] ], $pipes )`,
    ]) {
      const { html, problems } = await run(`@${attempt}; return 'went on';`);
      assert.equal(html, '"went on"', `${attempt} ${problems}`);
      assert.match(problems.join(), /tried to start a program/, attempt);
    }
    assert.ok(!fs.existsSync(marker));
  });

  it('is bundled without the modules that could do either', () => {
    const bundle = fs.readFileSync(path.join(engineAssets(), 'child.js'), 'utf8');
    const required = new Set([...bundle.matchAll(/\brequire\d*\("(?:node:)?([\w/]+)"\)/g)].map(([, name]) => name));
    assert.ok(required.has('fs'));
    assert.deepEqual(
      ['ws', 'child_process', 'net', 'http', 'https', 'dgram'].filter((name) => required.has(name)),
      [],
    );
  });

  it("shows nothing of the host's environment", async () => {
    const seen = JSON.stringify(
      await valueOf(`return [ getenv(), $_ENV, $_SERVER, getenv( 'SIGNPOST_TEST_SECRET' ) ];`),
    );
    assert.match(seen, /REQUEST_URI/);
    for (const leak of ['host secret', root, engineAssets()]) assert.ok(!seen.includes(leak), leak);
  });

  for (const [what, code, message] of [
    ['exit', 'echo "bye"; exit;', /runner\.php:2 error: The code ended the request during the preview/],
    ['wp_die()', 'wp_die( "<b>No</b> entry" );', /error: wp_die\(\): No entry/],
    ['runaway memory', 'str_repeat( "x", 600 << 20 );', /error: Fatal error: Allowed memory size of 536870912/],
    [
      'a lifted memory limit',
      'ini_set( "memory_limit", -1 ); str_repeat( "x", 1500 << 20 );',
      /error: .*out of memory/i,
    ],
    ['huge output', 'while ( true ) echo str_repeat( "x", 1 << 20 );', /error: .*output limit of 8 MB/],
    ['a huge result', 'return str_repeat( "x", 9 << 20 );', /error: .*output limit of 8 MB/],
    ['a huge file', 'ftruncate( fopen( "/tmp/big", "w" ), 300 << 20 );', /error: .*limit of 256 MB written/],
    [
      'endless recursion',
      '$f = function () use ( &$f ) { array_map( $f, [ 1 ] ); }; $f();',
      /error: .*endless recursion/,
    ],
  ]) {
    it(`ends ${what} with a message, and the next preview works`, async () => {
      assert.match((await run(code)).problems.join('\n'), message);
      assert.deepEqual(await run('return 1 + 1;'), { html: '2', problems: [] });
    });
  }

  it('stops an endless loop at the time limit, points at it, and the next job works', async () => {
    const plugins = { 'p.php': '<?php function spin() {\n\nfor ( $n = 0; ; ) { $n = -$n; } }' };
    const { engine, run } = engineWith({ plugins, limits: { jobSeconds: 2, loadSeconds: 60 } });
    try {
      const [{ message, at }] = (await run('set_time_limit( 0 ); spin();')).problems;
      assert.match(message, /time limit of 2 s/);
      assert.deepEqual(at, ['/wordpress/wp-content/plugins/p.php', 3]);
      assert.equal((await run('sleep( 100 ); return 2;')).result, 2);
    } finally {
      await engine.dispose();
    }
  });

  it('leaves out a plugin that never finishes loading, and runs the others', async () => {
    const plugins = { 'a.php': '<?php for ( ; ; ) {}', 'b.php': '<?php function from_b() { return 2; }' };
    const { engine, run } = engineWith({ plugins, limits: { jobSeconds: 60, loadSeconds: 6 } });
    try {
      const { result, leftOut } = await run('return from_b();');
      assert.equal(result, 2);
      assert.match(JSON.stringify(leftOut), /a\.php.*time limit|time limit.*a\.php/);
    } finally {
      await engine.dispose();
    }
  });
});
