import { isWithin } from '../../base/is-within';
import type { InputProblem, SourceFile } from '../../project/project';
import { CONTENT_FORMATS } from '../../site/formats';
import { startOfLine } from '../../text/location';
import { parentUri } from '../disk/uri';
import type { Holdings } from '../layout/layout';
import type { ContentFile } from './content-file';

/** Whether a file came with a plugin, a theme or a library. Its demo or test content is not the site's. */
export function isBundled(file: SourceFile, { unitOf }: Holdings, roots: readonly string[]): boolean {
  const { uri } = file;
  const root = roots.find((candidate) => isWithin(uri, candidate));
  if (root === undefined || parentUri(uri) === root) return false;
  if (uri.includes('/vendor/', root.length)) return true;
  const unit = unitOf(uri);
  // A dump wins over any export, so an installed theme's is passed over too.
  return unit?.kind === 'plugin' || (unit?.kind === 'theme' && unit.root !== root && isDump(file));
}

/** An installed plugin's samples go without saying, while those of the one that is open may be meant as the site. */
export function isOfOpenPlugin(uri: string, { unitOf }: Holdings, roots: readonly string[]): boolean {
  const unit = unitOf(uri);
  return unit?.kind === 'plugin' && (roots.includes(unit.root) || !parentUri(unit.root).endsWith('/plugins'));
}

export function passedOverProblem({ kind, uri }: ContentFile): InputProblem {
  return {
    code: 'input/several-sites',
    message:
      `This ${kind} is inside a plugin, so it was taken for sample content and not for your site. ` +
      'To use it, run "Signpost: Choose Site Content" or set "content" in signpost.json.',
    location: startOfLine(uri, 0),
  };
}

export function isDump({ uri }: SourceFile): boolean {
  return CONTENT_FORMATS.dump.fileName.test(uri);
}
