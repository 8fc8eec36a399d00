// The docs of WordPress's hooks, for workspaces that have no WordPress of their own: the bundled one has no comments.
// They are under a licence of their own, so they stay a file of their own. See build-notices.mjs.
import fs from 'node:fs';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const PARAGRAPHS = 2;

const tidy = (text = '') =>
  text
    .replace(/\{@(?:see|link) '?([^}]*?)'?\}/g, '`$1`')
    .replace(/<\/?code>/g, '`')
    .replace(/\s+/g, ' ')
    .trim();

/** As `HookDoc` has it, by the name as it is spelled. */
export function writeHookDocs(file) {
  const hooks = ['actions', 'filters'].flatMap((kind) => require(`@wp-hooks/wordpress-core/hooks/${kind}.json`).hooks);
  const docs = hooks.map(({ name, doc: { description, long_description: details, tags } }) => {
    const tagged = (wanted) => tags.filter((tag) => tag.name === wanted);
    const doc = {
      summary: tidy(description),
      details: details.split('\n\n').map(tidy).filter(Boolean).slice(0, PARAGRAPHS),
      parameters: tagged('param').map(({ variable, types = [], content }) => ({
        name: variable.replace(/^\W+/, ''),
        type: types.join('|').replace(/(?<!\w)\\/g, ''),
        description: tidy(content.replace(/^\{\s*/, '').split('@type')[0]),
      })),
      since: tagged('since')[0]?.content,
    };
    return [name, doc];
  });
  fs.writeFileSync(file, JSON.stringify(Object.fromEntries(docs)));
}
