import { groupBy } from '../../base/collections';
import type { Project, SourceFile } from '../../project/project';
import { folderOf, patternFilesOf, templatesOf } from '../../project/templates/catalogue';
import { asksOtherTheme, bringsInMarkup, candidatesFor } from '../../project/templates/inclusions';
import { isSurelyMissing } from '../../project/templates/missing';
import { filesLoadedBy, type PartCall, partCallsIn, phpPathsOf } from '../../project/templates/php-parts';
import { type Theme, themeFor, uriIn } from '../../project/templates/theme';
import { locationKey } from '../../text/location';
import { nearest } from '../../text/nearest';
import type { Check, Finding } from '../check';
import { changeTo, checkedMentions, didYouMean, type MarkupMention } from './written';

const ASKS_FIRST = /\b(?:locate_template|file_exists|is_file|is_readable)\s*\(/;

export const missing: Check = {
  id: 'template/missing',
  severity: 'warning',
  summary: 'A template part or a pattern that neither the theme, its parent nor the database has.',
  appliesTo: ['php', 'content', 'site'],
  *run(project, file) {
    // What a plugin asks of the theme is an offer, which any theme may pass over.
    const isInTheme = project.layout.unitOf(file.uri)?.kind === 'theme';
    if (!isInTheme && file.kind === 'php') return;
    const theme = themeFor(project, file.uri);
    for (const mention of checkedMentions(project, file, bringsInMarkup)) {
      const { inclusion, markup } = mention.written;
      if (inclusion && (isInTheme || markup.post) && isSurelyMissing(project, theme, inclusion))
        yield inMarkup(project, theme, mention);
    }
    if (file.kind !== 'php' || !theme.isWhole) return;
    // Of the several values that a name may have, none is known to occur, so all have to be missing.
    for (const values of groupBy(partCallsIn(project, file.uri), ({ call }) => locationKey(call)).values()) {
      const findings = values.flatMap((call) => [...inCall(project, theme, file, call)]);
      if (findings.length === values.length) yield findings[0]!;
    }
  },
};

function inMarkup(project: Project, theme: Theme, mention: MarkupMention): Finding {
  const { range } = mention.location;
  const inclusion = mention.written.inclusion!;
  const { kind, name } = inclusion;
  if (kind !== 'part' && kind !== 'pattern') {
    const { post, title } = candidatesFor(project, theme, kind, name)[0] ?? {};
    const fault = post
      ? `The synced pattern “${title}” ${post.password ? 'has a password' : 'is not published'}`
      : `The site has no synced pattern ${name}`;
    return { range, message: `${fault}, so this prints nothing.` };
  }
  if (asksOtherTheme(project, theme, inclusion)) {
    const message = `This asks for a part of the theme “${inclusion.theme}”, and prints nothing under “${theme.slug}”. Remove the "theme" attribute.`;
    return { range, message };
  }
  const untitled = kind === 'pattern' && patternFilesOf(project, theme).find((pattern) => pattern.name === name);
  if (untitled) {
    const message = `The file of the pattern “${name}” has no Title header, so WordPress does not register it, and this prints nothing.`;
    return { range, message, related: [{ location: untitled.location!, message: 'The pattern’s header' }] };
  }
  const meant = nearest(name, templatesOf(project, kind, theme).keys());
  const themes = theme.units.length > 1 ? 'neither the theme nor its parent has' : 'the theme has no';
  const fault =
    kind === 'part'
      ? `There is no template part “${name}”: ${themes} ${folderOf(project, theme.units[0]!, kind)}/${name}.html`
      : `Nothing registers the pattern “${name}”`;
  return { range, message: `${fault}, so this prints nothing.${didYouMean(meant)}`, fixes: changeTo(mention, meant) };
}

function* inCall(project: Project, theme: Theme, file: SourceFile, call: PartCall): Iterable<Finding> {
  const { paths, names } = call;
  const base = paths.at(-1)!;
  if (call.function !== 'get_template_part' || base.includes('…')) return;
  const isOnDisk = (path: string) => theme.units.some((unit) => project.files.existsOnDisk(uriIn(unit, path)));
  if (filesLoadedBy(project, theme, paths).length > 0 || paths.some(isOnDisk) || isProvidedFor(project, file, call))
    return;
  const slug = base.replace(/\.php$/, '');
  const slugs = phpPathsOf(project, theme).map((path) => path.replace(/\.php$/, ''));
  const bare = slug.replace(/\.php$/, '');
  const meant = bare !== slug && slugs.includes(bare) ? bare : paths.length === 1 ? nearest(slug, slugs) : undefined;
  const location = names[0]!;
  const isWrittenWhole =
    file.text.slice(file.lines.offsetAt(location.range.start), file.lines.offsetAt(location.range.end)) === slug;
  const themes = theme.units.length > 1 ? 'Neither the theme nor its parent has' : 'The theme has no';
  yield {
    range: location.range,
    message: `${themes} ${paths.join(' or ').replace('…', '*')}, so this prints nothing.${didYouMean(meant)}`,
    fixes: isWrittenWhole ? changeTo({ location }, meant) : [],
  };
}

/** The code uses the result or asks first whether the file is there, or a listener prints the part. */
function isProvidedFor({ code, registry }: Project, file: SourceFile, { call, paths }: PartCall): boolean {
  const php = code.file(file.uri)!;
  const start = php.offsetAt(call.range.start);
  const path = php.pathAt(start + 1);
  const at = path.findLastIndex((node) => node.kind === 'call' && node.start === start);
  const hook = `get_template_part_${paths.at(-1)!.replace(/\.php$/, '')}`;
  return (
    !['expression', 'echo'].includes(path[at - 1]?.kind ?? '') ||
    path.some((node) => node.kind === 'if' && ASKS_FIRST.test(php.textOf(node.test))) ||
    registry.hooks.some((each) => each.hook.text === hook)
  );
}
