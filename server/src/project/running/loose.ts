import { derived } from '../../base/derived';
import type { Unit } from '../../registry/unit';
import type { Project, SourceFile } from '../project';

const MOST_FILES = 300;
const DROP_INS = 'advanced-cache|db|db-error|object-cache|sunrise|install|maintenance|php-error|fatal-error-handler';
const NEVER_LOADED = new RegExp(`/(vendor|tests?|bin|config)/|/(wp-config[\\w-]*|uninstall|${DROP_INS})\\.php$`, 'i');

const traitsOf = derived(({ text }: SourceFile) => ({
  registers: /\b(add_(shortcode|action|filter)|register_\w+)\s*\(/.test(text),
  declares: /^\s*(<\?php\s+)?((abstract|final)\s+)?(function|class)\s+&?\w/m.test(text),
  isPage: /^(<\?php\s+)?get_header\s*\(|wp-(load|blog-header)\.php/m.test(text),
  includes: [...text.matchAll(/\b(?:include|require)(?:_once)?\b[^;]*?([\w.-]+\.php)['"]/g)].map(([, name]) => name!),
}));

/**
 * Which PHP files with no header to load, as if each were a plugin: those that register something, and where the
 * workspace is nothing but snippets, those that declare something. A file that another includes is left to that one.
 */
export function looseEntries({ files, layout }: Project, unit: Unit): string[] {
  const candidates = files
    .ofKind('php')
    .filter(({ uri }) => layout.unitOf(uri) === unit && !NEVER_LOADED.test(uri.slice(unit.root.length)))
    .slice(0, MOST_FILES);
  const onlySnippets = layout.units.every(({ kind }) => kind === 'loose');
  const loadable = candidates.filter((file) => {
    const { registers, declares, isPage, includes } = traitsOf(file);
    return !isPage && (registers || (onlySnippets && (declares || (includes.length > 0 && isMain(file)))));
  });
  const included = new Set(loadable.flatMap((file) => traitsOf(file).includes));
  return loadable.map(({ uri }) => uri).filter((uri) => !included.has(uri.slice(uri.lastIndexOf('/') + 1)));
}

function isMain({ uri }: SourceFile): boolean {
  return uri.endsWith('/functions.php');
}
