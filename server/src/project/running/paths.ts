import { URI } from 'vscode-uri';
import { derived } from '../../base/derived';
import { isWithin } from '../../base/is-within';
import { MU_PLUGINS, PLUGINS, THEMES } from '../../engine/blueprint';
import { type Line, SNIPPET_SUFFIX } from '../../engine/jobs';
import type { Layout, Unit } from '../../registry/unit';
import { type Location, startOfLine } from '../../text/location';

/** A folder or file of the workspace, and where PHP finds it. */
export interface Place {
  readonly uri: string;
  readonly path: string;
  readonly unit?: Unit;
}

/** Puts each plugin and theme where WordPress expects it, and what else the roots hold under `/workspace`. */
export class Places {
  /** Innermost first. */
  readonly all: readonly Place[];

  constructor({ units }: Layout, roots: readonly string[]) {
    const places: Place[] = [];
    const add = (uri: string, wanted: string, unit?: Unit) => {
      if (places.some((place) => place.uri === uri)) return;
      let path = wanted;
      for (let n = 2; places.some((place) => place.path === path); n++) path = wanted.replace(/(\.php)?$/, `-${n}$1`);
      places.push({ uri, path, unit });
    };
    for (const unit of units) if (unit.active || unit.kind !== 'loose') add(unit.root, homeOf(unit), unit);
    for (const root of roots) add(root, '/workspace/root');
    this.all = places.sort((a, b) => b.uri.length - a.uri.length);
  }

  pathOf(uri: string, among = this.all): string | undefined {
    const place = among.find((candidate) => isWithin(uri, candidate.uri));
    return place && place.path + decodeURIComponent(uri.slice(place.uri.length));
  }

  uriOf(path: string): string | undefined {
    const place = this.all.find((candidate) => isWithin(path, candidate.path));
    if (!place || path === place.path) return place?.uri;
    const root = URI.parse(place.uri);
    return root.with({ path: root.path + path.slice(place.path.length) }).toString();
  }

  locationOf(at: Line | undefined): Location | undefined {
    const uri = at && this.uriOf(at[0].replace(SNIPPET_SUFFIX, '').replace(/\(\d+\) : eval\(\)'d code.*/, ''));
    return uri ? startOfLine(uri, Math.max(0, at[1] - 1)) : undefined;
  }
}

export const placesOf = derived((layout: Layout, roots: readonly string[]) => new Places(layout, roots));

function homeOf({ kind, slug, root }: Unit): string {
  if (kind === 'mu-plugin') return MU_PLUGINS;
  if (kind === 'theme') return `${THEMES}/${slug}`;
  const isOneFile = /\.php$/i.test(root) || !root.startsWith('file:');
  return `${PLUGINS}/${slug.replace(/\.php$/i, '').replace(/\.\.|[:/]/g, '-')}${isOneFile ? '.php' : ''}`;
}
