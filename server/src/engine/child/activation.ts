import { type Blueprint, type Content, PLUGINS, type Part } from '../blueprint';
import type { LeftOut } from '../jobs';
import { blame, partAt, problemOf } from './blame';
import type { DiskState } from './disk';
import type { Server } from './server';

export interface Activated {
  readonly disk: DiskState;
  readonly leftOut: readonly LeftOut[];
}

/** What php/activate.php has got through. */
interface Progress {
  readonly active: readonly string[];
  readonly hooksRan: boolean;
}

/** Activates the plugins and the theme as an administrator would, leaving out each that dies. */
export function activate(
  server: Server,
  installed: DiskState,
  { blueprint, content }: { blueprint: Blueprint; content: Content },
  seconds: number,
): Activated {
  const leftOut: LeftOut[] = [];
  let disk = installed;
  let parts = blueprint.parts;
  let hooksRan = false;
  const launch = (script: string, page: string, loaded: readonly Part[], input?: object) =>
    server.launch({
      script,
      disk,
      visit: { url: `${content.home}/${page}` },
      seconds,
      site: { blueprint, content, parts: loaded },
      input: { user: content.users.administrator, options: content.options, ...input },
    });

  const active = new Set<string>();
  const nameOf = ({ entry }: Part) => entry.slice(PLUGINS.length + 1);
  const isWaiting = (part: Part) => part.kind === 'plugin' && !active.has(nameOf(part));
  // A theme is switched to once the plugins that it may call are there.
  const isLoaded = (part: Part) => !isWaiting(part) && part.kind !== 'theme';
  for (let waiting; (waiting = parts.filter(isWaiting)).length > 0;) {
    const attempt = (loaded: readonly Part[], next: readonly Part[]) =>
      launch('activate.php', 'wp-admin/plugins.php', loaded, { activate: next.map(nameOf) });
    const report = attempt(parts.filter(isLoaded), waiting.slice(0, 1));
    const progress = report.result as Progress | undefined;
    // A plugin may redirect to its welcome page as soon as it is active.
    if (!report.failure && progress?.active.some((plugin) => !active.has(plugin))) {
      for (const plugin of progress.active) active.add(plugin);
      hooksRan ||= progress.hooksRan;
      disk = server.files.disk.snapshot();
      continue;
    }
    const problem = problemOf(report, 'while it was being activated');
    const culprit = report.loaded
      ? { part: partAt(waiting, report.entered?.[0]) ?? waiting[0]!, problem }
      : blame(parts.filter(isLoaded), report, (loaded) => attempt(loaded, []).loaded !== undefined);
    leftOut.push(culprit);
    parts = parts.filter((part) => part !== culprit.part);
    if (!culprit.part) break;
  }

  // Plugins finish their setup on the next page of the dashboard. What fails here shows when the site loads.
  if (hooksRan || blueprint.theme) {
    const report = launch('settle.php', 'wp-admin/index.php', parts);
    if (!report.failure) disk = server.files.disk.snapshot();
  }
  return { disk, leftOut };
}
