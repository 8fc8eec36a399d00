import { URI } from 'vscode-uri';
import type { Setup } from '../../engine';
import { compareVersions } from '../../engine/releases';
import type { RunProblem } from '../../protocol';
import type { Unit } from '../../registry/unit';
import { startOfLine } from '../../text/location';
import type { Project } from '../project';

const HOW = 'with “Signpost: Download WordPress” or wp-signpost download';

/** The WordPress that previews run on. A release that is not downloaded yet counts as not configured. */
export function coreOf({ config, layout, engine }: Project): { host?: string; origin: Setup['origin'] } {
  const configured = config.wordpressRelease ? engine.releases.find(config.wordpressRelease)?.file : config.wordpress;
  if (configured) return { host: configured, origin: 'configured' };
  return layout.core ? { host: URI.parse(layout.core.root).fsPath, origin: 'workspace' } : { origin: 'bundled' };
}

/** Where the WordPress that ran is not the one that was asked for. A download fixes each. */
export function coreProblems({ config, layout, engine }: Project): RunProblem[] {
  const { core } = engine.status;
  if (!core) return [];
  if (config.wordpressRelease && core.origin !== 'configured') {
    const message = `WordPress ${config.wordpressRelease}, which signpost.json names, is not downloaded, so ${core.version} stands in. Get it ${HOW}.`;
    return [{ severity: 'warning', message }];
  }
  const required = (unit: Unit) => unit.headers['Requires at least'] ?? '';
  return layout.units
    .filter((unit) => unit.active && compareVersions(required(unit), core.version) > 0)
    .map((unit) => ({
      severity: 'warning',
      message: `${unit.name} asks for WordPress ${required(unit)}, and is tried on ${core.version}. Get a newer one ${HOW}.`,
      ...(unit.entries[0] && { location: startOfLine(unit.entries[0], 0) }),
    }));
}
