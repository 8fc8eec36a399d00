// `list uses` and `list links`: what is broken comes first, with its places, and the rest in short.
import { groupBy } from '../base/collections';
import type { Project } from '../project/project';
import type { LinkEntry, UseEntry } from '../protocol';
import { isPostUri } from '../site/post-uri';
import type { Location } from '../text/location';
import { plural } from '../text/plural';
import type { Lister } from './lister';
import { columns, oneLine, styled } from './terminal';

const MOST_PLACES = 10;

export const listUses: Lister = async ({ project, request }, { options, warn }) => {
  const { uses, unused, problems } = await request('signpost/uses', { live: options.live === true });
  for (const { message } of problems) warn(message);
  const sorted = uses.toSorted((a, b) => a.tag.localeCompare(b.tag));
  const explained = (some: readonly UseEntry[]) =>
    Array.from(
      groupBy(some, ({ reason }) => reason!),
      ([reason, alike]) =>
        withPlaces(
          project,
          reason,
          alike.map(({ place, location }) => ({ label: place, location })),
        ),
    ).join('\n');
  const dead = sorted.filter((use) => use.dead);
  const sound = groupBy(
    sorted.filter(({ reason }) => !reason),
    ({ tag }) => tag,
  );
  const text = sections({
    Dead: explained(dead),
    'Not known': explained(sorted.filter((use) => use.reason && !use.dead)),
    'In use': columns(
      Array.from(sound, ([tag, all]) => [`[${tag}]`, plural(all.length, 'use'), all[0]!.provider ?? '']),
    ),
    'Never used': Array.from(
      groupBy(unused, ({ provider }) => provider),
      ([provider, all]) => oneLine(`${provider}: ${all.map(({ tag }) => `[${tag}]`).join(' ')}`),
    ).join('\n'),
  });
  return { data: uses, text: text && `${text}\n\n${plural(uses.length, 'use')}, ${dead.length} dead.` };
};

export const listLinks: Lister = async ({ project, request }, { options, warn }) => {
  const { links, problems } = await request('signpost/links', { live: options.live === true });
  for (const { message } of problems) warn(message);
  const address = ({ url, redirect }: LinkEntry) => (redirect ? `${url} → ${redirect}` : url);
  const rows = (some: readonly LinkEntry[]) =>
    columns(some.map((link) => [String(link.status ?? '?'), address(link), plural(link.from.length, 'place')]));
  const dead = links.filter((link) => link.dead);
  const text = sections({
    Dead: dead.map((link) => withPlaces(project, address(link), link.from)).join('\n'),
    'Not known': rows(links.filter(({ status }) => status === undefined)),
    Others: rows(links.filter((link) => link.status !== undefined && !link.dead)),
  });
  return { data: links, text: text && `${text}\n\n${plural(links.length, 'URL')} linked, ${dead.length} dead.` };
};

function sections(bodies: Readonly<Record<string, string>>): string {
  return Object.entries(bodies)
    .flatMap(([title, body]) => (body ? `${styled('bold', title)}\n${body.replace(/^/gm, '  ')}` : []))
    .join('\n\n');
}

function withPlaces({ files }: Project, heading: string, places: LinkEntry['from']): string {
  const lineOf = ({ uri, range }: Location) => `${files.displayPath(uri)}:${range.start.line + 1}`;
  const lines = places.slice(0, MOST_PLACES).map(({ label, location }) => {
    const line = location && !isPostUri(location.uri) ? lineOf(location) : undefined;
    return line?.startsWith(label) ? line : line ? `${label}, ${line}` : label;
  });
  if (places.length > MOST_PLACES) lines.push(`and ${places.length - MOST_PLACES} more, which --format json lists`);
  return [oneLine(heading), ...lines.map((line) => `  ${styled('dim', oneLine(line))}`)].join('\n');
}
