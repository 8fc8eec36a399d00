import { existsSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { isReleaseName } from '../../engine/releases';
import { isWithin } from '../../base/is-within';
import type { Config } from '../../project/config';
import type { InputProblem, SourceFile } from '../../project/project';
import type { Layout } from '../../registry/unit';
import type { Options } from '../../site/site';
import { nearest } from '../../text/nearest';
import { parentUri, pathOf, relativePath } from '../disk/uri';
import { namesOfPlugin } from '../layout/activation';
import { type ConfigFile, readConfigFile } from './config-file';
import { globsInVain, reportedBy } from './report-globs';

/** The `signpost.json` files of all roots as one. Where two disagree, the earlier root wins. */
export class Configuration {
  readonly config: Config;
  readonly files: readonly (ConfigFile & { readonly root: string })[];

  constructor(private readonly sources: readonly SourceFile[]) {
    this.files = sources.map((source) => ({ ...readConfigFile(source), root: parentUri(source.uri) }));
    const lastFirst = this.files.map(({ data }) => data).reverse();
    const core = this.files.find(({ data }) => data.wordpress);
    const plugins = this.files.filter(({ data }) => data.plugins);
    const limits = this.files.flatMap(({ data, root }) =>
      data.report ? { root, takes: reportedBy(data.report) } : [],
    );
    this.config = {
      namesContent: this.files.some(({ data }) => data.content !== undefined),
      options: Object.assign({}, ...lastFirst.map(({ options }) => options)) as Options,
      menuLocations: Object.assign({}, ...lastFirst.map(({ menuLocations }) => menuLocations)),
      checks: Object.assign({}, ...lastFirst.map(({ checks }) => checks)),
      ...(core && coreNamed(core.root, core.data.wordpress!)),
      plugins: plugins.length > 0 ? plugins.flatMap(({ data }) => data.plugins!) : undefined,
      theme: lastFirst.findLast(({ theme }) => theme)?.theme,
      reports: (uri) => limits.every(({ root, takes }) => !isWithin(uri, root) || takes(relativePath(uri, root))),
    };
  }

  isOf(sources: readonly SourceFile[]): boolean {
    const key = (files: readonly SourceFile[]) => files.map(({ uri, stamp }) => `${uri} ${stamp}`).join('\n');
    return key(sources) === key(this.sources);
  }

  excludesOf(root: string): readonly string[] {
    return this.files.find((file) => file.root === root)?.data.exclude ?? [];
  }

  /** Its own faults, and the plugins and themes that it names in vain. */
  problems({ units }: Layout): InputProblem[] {
    const plugins = units.filter(({ kind }) => kind === 'plugin').flatMap((unit) => namesOfPlugin(unit));
    const themes = units.filter(({ kind }) => kind === 'theme').map(({ slug }) => slug);
    return this.files.flatMap(({ data, problems, problemWith, root }) => {
      const absent = (key: 'plugins' | 'theme', what: string, name: string | undefined, known: string[]) => {
        if (name === undefined || known.includes(name)) return [];
        const meant = nearest(name, known);
        return [
          problemWith(key, name, `The workspace has no ${what} "${name}".${meant ? ` Did you mean "${meant}"?` : ''}`),
        ];
      };
      return [
        ...problems,
        ...(data.plugins ?? []).flatMap((name) => absent('plugins', 'plugin', name, plugins)),
        ...absent('theme', 'theme', data.theme, themes),
        ...globsInVain(pathOf(root), data.report ?? []).map((glob) =>
          problemWith(
            'report',
            glob,
            `No file matches "${glob}", so it reports nothing. Globs start at this file's folder.`,
          ),
        ),
      ];
    });
  }
}

/** A folder may have a version for its name. */
function coreNamed(root: string, written: string): Pick<Config, 'wordpress' | 'wordpressRelease'> {
  const wordpress = resolvePath(root, written);
  return isReleaseName(written) && !existsSync(wordpress) ? { wordpressRelease: written } : { wordpress };
}

export function resolvePath(root: string, written: string): string {
  return path.resolve(pathOf(root), written.replace(/^~(?=[/\\]|$)/, os.homedir()));
}
