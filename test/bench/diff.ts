// Times `diff` on a generated site, where a post type's slug changes.
import { cli } from '../support/built';
import { dump } from '../support/dump';
import { folderWith, writeFiles } from '../support/folder';
import { commitAll } from '../support/git';
import { PLUGIN, plugin, siteFiles } from '../unit/features/changes/site';
import { time } from './meters';

const POSTS = 15_400;

export async function measure() {
  const posts = Array.from({ length: POSTS }, (_, at) => ({
    id: at + 2,
    type: at % 3 === 0 ? 'boat' : at % 18 === 1 ? 'page' : 'post',
    title: `Item ${at}`,
    date: `20${10 + (at % 14)}-0${1 + (at % 9)}-06 09:30:00`,
    content: `<a href="/boats/item-${at - (at % 18)}/">See also</a>`,
  }));
  const options = { active_plugins: ['harbour/harbour.php'], stylesheet: 'quay', template: 'quay' };
  const root = commitAll(folderWith(siteFiles({ 'site.sql': dump({ posts, options }) })));
  writeFiles(root, { [PLUGIN]: plugin({ slug: 'fleet' }) });
  const run = (command) => cli([command, '--root', root, '--format', 'json'], { maxBuffer: 1e9 });
  run('site');
  const start = await time(() => run('site'));
  let diff;
  const whole = await time(() => (diff = JSON.parse(run('diff').stdout)));
  const name = `${diff.compared} URLs, of which ${diff.urls.length} differ, beyond two starts`;
  return [{ name, value: (whole - 2 * start) / 1000, unit: 's', target: 10 }];
}
