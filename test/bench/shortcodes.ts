import assert from 'node:assert/strict';
import { checkFile } from '../../server/src/checks/run';
import { findShortcodes } from '../../server/src/shortcodes';
import { openProject } from '../support/project';
import { wxr } from '../support/wxr';
import { time } from './meters';

/** Texts on which WordPress's own pattern, or a careless one, takes quadratic time. */
const HARD = [
  '[gallery] ',
  '[gallery ',
  '[caption][gallery]',
  '[/caption]',
  '<a b="[gallery]" ',
  '[x_y a="',
  '` `` [a',
];
const TAGS = new Set(['gallery', 'caption']);
const POSTS = 20_000;

const repeated = (piece, bytes) => piece.repeat(bytes / piece.length);

/** Files with one finding for each of `count` pieces. */
const CROWDED = [
  {
    what: 'faulty shortcodes on one line',
    counts: [1000, 10_000],
    name: 'page.html',
    text: (count) => '[galery ids="1"] '.repeat(count),
  },
  {
    what: 'functions that call do_shortcode',
    counts: [10_000, 40_000],
    name: 'many.php',
    text: (count) =>
      `<?php\n${Array.from({ length: count }, (_, index) => `function f${index}() { return do_shortcode( '[galery]' ); }\n`).join('')}`,
  },
];

function timeToCheck(name, text, count) {
  return time(async () => {
    const project = await openProject({ [name]: text });
    const snapshot = await project.project();
    const problems = checkFile(snapshot, snapshot.files.get(project.uri(name)), (_check, _file, error) =>
      assert.ifError(error),
    );
    assert.equal(problems.length, count);
    await project.close();
  });
}

export async function measure() {
  const results = [];
  for (const { what, counts, name, text } of CROWDED) {
    for (const count of counts) {
      results.push({ name: `check ${count} ${what}`, value: await timeToCheck(name, text(count), count), unit: 'ms' });
    }
  }
  for (const megabytes of [1, 4]) {
    let worst = 0;
    for (const piece of HARD) {
      const text = repeated(piece, megabytes * 1e6);
      worst = Math.max(worst, await time(() => findShortcodes(text, TAGS)));
    }
    results.push({ name: `find shortcodes in ${megabytes} MB, worst shape`, value: worst, unit: 'ms' });
  }

  const content = `${'Some words. '.repeat(40)}[box size="2"]Text[/box] [gallery ids="1,2"]`;
  const project = await openProject({
    'acme.php': `<?php add_shortcode( 'box', fn ( $atts ) => shortcode_atts( [ 'size' => 1 ], $atts )['size'] );`,
    'site.xml': wxr({ posts: Array.from({ length: POSTS }, (_, index) => ({ id: index + 1, content })) }),
    'page.html': `[b$0ox] ${repeated(`${content}\n`, 50_000)}`,
  });
  await project.project();
  const step = async (name, work, target?) => results.push({ name, value: await time(work), unit: 'ms', target });
  await step(`first Shortcodes tree, ${POSTS} posts`, () => project.tree('shortcodes'));
  await project.hover();
  project.edit('page.html', `[b$0ox] more ${project.text('page.html')}`);
  await step('check a 50 kB page after an edit', () => project.diagnostics('page.html'), 50);
  await step('Shortcodes tree after an edit', () => project.tree('shortcodes'), 50);
  await step('shortcode hover', () => project.hover(), 20);
  await step('shortcode completion', () => project.complete(), 20);
  await project.close();
  return results;
}
