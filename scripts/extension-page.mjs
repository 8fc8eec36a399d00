// The README as the extension's page, which loads only `https:` and `data:` pictures and follows no relative link.
import fs from 'node:fs';
import path from 'node:path';

const RELATIVE_LINK = /(!?)\[([^\][]*)\]\((?![a-z]+:|#)([^)\s]+)\)/g;
const REMOTE =
  /^(?:(?:git\+)?(?:https?|ssh|git):\/\/)?(?:[^@/]+@)?(git(?:hub|lab)\.com)[:/]([\w.-]+(?:\/[\w.-]+?)+)(?:\.git)?\/?$/;

/** The web address of a git remote, without its credentials. Other hosts may be private, and their links differ. */
export function webAddressOf(remote = '') {
  const match = REMOTE.exec(remote.trim().replace(/^(github|gitlab):/, '$1.com:'));
  return match ? `https://${match[1]}/${match[2]}` : undefined;
}

/** Pictures are embedded unless the repository `isPublic`. With no `address`, a link leaves only its text. */
export function extensionPage(root, { address, isPublic = false } = {}) {
  const inRepository = (view, file) => `${address}${address.includes('//gitlab.') ? '/-' : ''}/${view}/HEAD/${file}`;
  const embedded = (file) =>
    `data:image/${path.extname(file).slice(1)};base64,${fs.readFileSync(path.join(root, file), 'base64')}`;
  return fs.readFileSync(path.join(root, 'README.md'), 'utf8').replace(RELATIVE_LINK, (_, isPicture, text, file) => {
    if (isPicture) return `![${text}](${address && isPublic ? inRepository('raw', file) : embedded(file)})`;
    return address ? `[${text}](${inRepository('blob', file)})` : text;
  });
}
