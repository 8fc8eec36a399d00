import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { dump, rowsIn, serialize, siteIn } from '../../../support/dump';
import { TEST_CACHE } from '../../../support/folder';
import { openProject } from '../../../support/project';
import { plugin, rendered } from '../../engine/support';

const MEMBER = 'canary.member@example.org';
const SQL = dump({
  options: {
    active_plugins: ['spill.php'],
    admin_email: 'canary-admin@example.org',
    mailserver_pass: 'canary',
    smtp: { host: 'mail.test', auth: { password: 'canary one' }, require_token: 'yes' },
    gateway: JSON.stringify({ mode: 'live', apiKey: 'canary-json' }),
    nested: { settings: serialize({ client_secret: 'canary-twice' }) },
    hook: 'https://hooks.test/?token=canary-in-url&to=canary%40example.org',
    note: 'Pay with sk_live_canary0123456789abcdef',
  },
  posts: [
    { id: 2, title: 'Contact', content: `Write to desk@example.org or ${MEMBER}` },
    { id: 3, title: 'Locked', password: 'canary', content: 'canary-locked@example.org' },
    { id: 4, type: 'order', meta: { _billing_phone: '555 canary', _customer_ip_address: 'canary::1' } },
  ],
  tables: {
    users: [{ ID: 2, user_email: MEMBER, user_pass: '$P$Bcanary', user_activation_key: '1:canary' }],
    usermeta: [
      { user_id: 2, meta_key: 'session_tokens', meta_value: serialize({ canary: { ip: '1' } }) },
      { user_id: 2, meta_key: '_application_passwords', meta_value: serialize([{ password: 'canary' }]) },
    ],
    comments: [{ comment_approved: '1', comment_author_email: 'canary@example.net', comment_author_IP: 'canary::2' }],
    subscribers: [{ id: 1, who: MEMBER, hash: '$2y$10$canary0123456789abcdefghijklmn' }],
  },
});

/** Prints every row that the engine has. */
const SPILL = plugin(
  'Spill',
  `add_shortcode( 'spill', function () {
    global $wpdb;
    $tables = [ 'options', 'posts', 'postmeta', 'users', 'usermeta', 'comments', 'subscribers' ];
    return json_encode( array_map( fn( $name ) => $wpdb->get_results( "SELECT * FROM wp_$name" ), $tables ) );
  } );`,
);

describe("a dump's private data", () => {
  it('is replaced by stand-ins that keep joins and serialized values whole', async () => {
    const { site } = await siteIn({ 'site.sql': SQL });
    const rows = rowsIn(site);
    assert.doesNotMatch(JSON.stringify(rows), /canary/);
    const standIn = rows.users[1][4];
    assert.match(standIn, /^person\d+@example\.invalid$/);
    assert.equal(rows.subscribers[0][1], standIn);
    assert.equal(site.contentOf(site.posts[0]).text, `Write to desk@example.org or ${standIn}`);
    assert.deepEqual([site.options.smtp.host, site.options.smtp.require_token], ['mail.test', 'yes']);
    assert.equal(JSON.parse(site.options.gateway).mode, 'live');
    assert.notEqual(site.posts[1].password, '');
  });

  it('reaches neither the engine nor the cache', async () => {
    const project = await openProject({ 'site.sql': SQL, 'wp-content/plugins/spill.php': SPILL }, { trusted: true });
    const { html } = await rendered(project, '[spill]');
    assert.match(html, /mail\.test.*desk@example\.org.*person\d+@example\.invalid/);
    assert.doesNotMatch(html, /canary/);
    await project.close();

    const kept = fs
      .readdirSync(TEST_CACHE, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => fs.readFileSync(path.join(parentPath, name)));
    assert.ok(kept.some((bytes) => bytes.includes('desk@example.org')));
    for (const secret of [MEMBER, 'canary-admin', 'canary-json', '$P$Bcanary']) {
      assert.ok(!kept.some((bytes) => bytes.includes(secret)), secret);
    }
  });
});
