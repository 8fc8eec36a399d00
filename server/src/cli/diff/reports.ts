import type { Project } from '../../project/project';
import type { Diff, UrlChange, UrlChangeGroup } from '../../protocol';
import type { Location } from '../../text/location';
import { escapeMarkdown, inlineCode, table } from '../../text/markdown';
import { workflowCommands } from '../reports/github';
import { locationInFile } from '../reports/in-files';
import { columns, oneLine, printable, styled } from '../terminal';

const MOST_SHOWN = 10;

/** One group or shortcode, with the first of its URLs or uses. */
interface Section {
  readonly summary: string;
  readonly level: 'error' | 'warning' | 'notice';
  readonly cause?: Location;
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
  readonly more: number;
}

function sectionsOf({ urls, groups, shortcodes }: Diff, project: Project): Section[] {
  const byUrl = new Map(urls.map((entry) => [entry.url, entry]));
  const ofGroup = ({ summary, broken, certain, cause, urls: members }: UrlChangeGroup): Section => ({
    summary,
    level: !broken ? 'notice' : certain ? 'error' : 'warning',
    cause,
    header: ['URL', 'Becomes', 'Linked from'],
    rows: members
      .map((url) => byUrl.get(url)!)
      .sort((a, b) => b.from.length - a.from.length)
      .slice(0, MOST_SHOWN)
      .map((entry) => [entry.url, fateOf(entry), linksTo(entry)]),
    more: members.length - MOST_SHOWN,
  });
  const ofShortcodes = shortcodes.map(({ summary, uses }): Section => ({
    summary,
    level: 'error',
    header: ['Used in', 'At'],
    rows: uses.slice(0, MOST_SHOWN).map(({ place, location }) => [place, location ? placeOf(project, location) : '']),
    more: uses.length - MOST_SHOWN,
  }));
  const [breaking, others] = [true, false].map((broken) =>
    groups.filter((group) => group.broken === broken).map(ofGroup),
  );
  return [...breaking!, ...ofShortcodes, ...others!];
}

function fateOf({ change, before, after, movedTo }: UrlChange): string {
  const { status = '', summary, template } = after;
  if (change === 'moves') return `${status} → ${movedTo}`.trim();
  const shown = template && template !== before.template && status !== 404 ? `, in ${template}` : '';
  return `${status} ${summary}${shown}`.trim();
}

function linksTo({ from }: UrlChange): string {
  const labels = [...new Set(from.map(({ label }) => label))];
  return labels.length > 3 ? `${labels.slice(0, 2).join(', ')} and ${labels.length - 2} more` : labels.join(', ');
}

function placeOf({ files }: Project, { uri, range }: Location): string {
  return `${files.displayPath(uri)}:${range.start.line + 1}`;
}

function conclusionOf({ against, compared, urls, shortcodes }: Diff): string {
  if (compared === 0) return `No code differs from ${against}.`;
  const broken = urls.filter((entry) => entry.broken);
  const unsure = broken.filter(({ certain }) => !certain).length;
  const count = (number: number) => number.toLocaleString('en-US');
  return [
    `Against ${against}, ${count(urls.length)} of ${count(compared)} URLs differ and ${count(broken.length)} break.`,
    ...(unsure > 0 ? [`Reading is not sure of ${count(unsure)} of those: --live settles them.`] : []),
    ...(shortcodes.length > 0 ? [`Shortcodes and attributes that go away while in use: ${shortcodes.length}.`] : []),
  ].join(' ');
}

const COLOURS = { error: 'red', warning: 'yellow', notice: 'blue' } as const;

export function textDiff(diff: Diff, project: Project): string {
  const sections = sectionsOf(diff, project).map(({ summary, level, cause, rows, more }) =>
    [
      styled(COLOURS[level], oneLine(summary)),
      ...(cause ? [`  because of ${oneLine(placeOf(project, cause))}`] : []),
      columns(rows).replace(/^/gm, '    '),
      ...(more > 0 ? [`    and ${more} more`] : []),
    ].join('\n'),
  );
  return [...sections, oneLine(conclusionOf(diff))].join('\n\n');
}

const MARKS = { error: '❌', warning: '⚠️', notice: 'ℹ️' } as const;

export function markdownDiff(diff: Diff, project: Project): string {
  // As code, a page's title can neither mention a user nor refer to a pull request.
  const cellOf = (text: string) => text && inlineCode(text);
  const prose = (text: string) => escapeMarkdown(text).replaceAll('@', '@\u200b');
  const sections = sectionsOf(diff, project).map(({ summary, level, cause, header, rows, more }) =>
    [
      `### ${MARKS[level]} ${prose(summary)}`,
      ...(cause ? [`Because of ${inlineCode(placeOf(project, cause))}.`] : []),
      table(
        header,
        rows.map((row) => row.map(cellOf)),
      ),
      ...(more > 0 ? [`And ${more} more.`] : []),
    ].join('\n\n'),
  );
  return printable(['## URL changes', prose(conclusionOf(diff)), ...sections].join('\n\n'));
}

export function githubDiff(diff: Diff, project: Project): string {
  const annotations = sectionsOf(diff, project).map(({ summary, level, cause, rows, more }) => {
    const listed = `${rows.map(([first]) => first).join(', ')}${more > 0 ? ` and ${more} more` : ''}`;
    const inFile = cause && locationInFile(project, cause);
    const place = inFile && { ...inFile, shown: project.files.displayPath(inFile.uri) };
    return { level, title: 'URL changes', message: `${summary}: ${listed}`, place };
  });
  return [workflowCommands(project.roots[0]!, annotations), oneLine(conclusionOf(diff))].filter(Boolean).join('\n');
}
