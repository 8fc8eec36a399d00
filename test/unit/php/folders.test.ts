import assert from 'node:assert/strict';
import { openProject } from '../../support/project';

const BASE = "class Base { static function init() { add_shortcode( static::TAG, 'strval' ); } }";
const part = (tag) => `<?php class Part_${tag} extends Base { const TAG = '${tag}'; } Part_${tag}::init();`;

describe('a plugin that includes all of a folder', () => {
  for (const [loader, expected] of [
    [
      '$h = opendir( $dir ); while ( false !== ( $f = readdir( $h ) ) ) if ( preg_match( \'/php$/\', $f ) ) require "$dir/$f";',
      'a b',
    ],
    ['$d = dir( $dir ); while ( $f = $d->read() ) if ( is_file( "$dir/$f" ) ) require "$dir/$f";', 'a b'],
    [
      'foreach ( new DirectoryIterator( $dir ) as $f ) if ( ! $f->isDot() && $f->isFile() ) require $f->getPathname();',
      'a b',
    ],
    [
      "foreach ( new RecursiveIteratorIterator( new RecursiveDirectoryIterator( $dir ) ) as $f ) if ( 'php' === $f->getExtension() ) require $f->getRealPath();",
      'a b c',
    ],
  ]) {
    it(`is followed through ${loader}`, async () => {
      const editor = await openProject({
        'plugin.php': `<?php /* Plugin Name: Test */ ${BASE} $dir = __DIR__ . '/parts'; ${loader}`,
        'parts/a.php': part('a'),
        'parts/b.php': part('b'),
        'parts/deep/c.php': part('c'),
      });
      const { shortcodes } = (await editor.project()).registry;
      assert.equal(shortcodes.flatMap(({ tag, certain }) => (certain ? tag.text : [])).join(' '), expected);
    });
  }
});
