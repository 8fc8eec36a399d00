import { openProject } from '../../../support/project';
import { wxr } from '../../../support/wxr';
import { CONTENT } from '../../rewrite/request/generated';

export const onInit = (body: string) => `add_action('init', function () {\n${body}\n});`;
export const BOOKS = onInit(`register_post_type('book', ['public' => true, 'has_archive' => true]);`);

/** One plugin, whose code starts on line 3, on the small site. A file given as `undefined` is left out. */
export async function siteWith(code: string, options = {}, files = {}, trusted = false) {
  const all = {
    'plugin.php': `<?php\n/* Plugin Name: Harbour */\n${code}`,
    'site.xml': wxr(CONTENT),
    'signpost.json': JSON.stringify({ options }),
    ...files,
  };
  const editor = await openProject(Object.fromEntries(Object.entries(all).filter(([, text]) => text !== undefined)), {
    trusted,
  });
  return {
    editor,
    describe: (location) => editor.describe(location),
    trace: (url, method?, live?) => editor.request('signpost/route', { url, method, live }),
  };
}
