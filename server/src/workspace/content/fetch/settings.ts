// A site's database settings, read from its files. Nothing in them is run.
import fs from 'node:fs';
import path from 'node:path';
import { attempt } from '../../../base/attempt';
import { type Expression, type Node, PhpFile, walk } from '../../../php';
import { decodeText } from '../../../text/decode';

/** By WordPress's own names. A name has several values when conditions decide; undefined is a computed one. */
export type Settings = ReadonlyMap<string, readonly (string | undefined)[]>;

export interface SettingsFile {
  readonly name: string;
  readonly settings: Settings;
}

export const PREFIX_SETTING = 'DB_PREFIX';

/** A developer's own settings are often in a file of these names, which `wp-config.php` includes. */
const PHP_FILES = ['wp-config-local.php', 'wp-config.local.php', 'local-config.php', 'wp-config.php'];
const ENV_LINE = /^[ \t]*(?:export[ \t]+)?(\w+)[ \t]*=[ \t]*(?:'([^']*)'|"((?:[^"\\]|\\.)*)"|([^\s#]*))/gm;
const ENV_FUNCTIONS = /^(?:env|getenv|getenv_docker)$/i;

/** Those in `folders` that name a database, the most local first. */
export function settingsFilesIn(folders: readonly string[]): SettingsFile[] {
  const read = (name: string): string | undefined =>
    folders.map((folder) => attempt(() => decodeText(fs.readFileSync(path.join(folder, name))))).find(Boolean);
  const env = readEnv(`${read('.env') ?? ''}\n${read('.env.local') ?? ''}`);
  return [
    ...PHP_FILES.map((name) => ({ name, settings: readPhp(read(name) ?? '', env) })),
    { name: '.env', settings: settingsOfEnv(env) },
  ].filter(({ settings }) => settings.has('DB_NAME'));
}

/** The value of a setting, when there is exactly one. */
export function settingOf(settings: Settings, name: string): string | undefined {
  const values = new Set(settings.get(name));
  return values.size === 1 ? [...values][0] : undefined;
}

function readEnv(text: string): Map<string, string> {
  const env = new Map<string, string>();
  const expanded = (value: string): string =>
    value.replace(/\$\{(\w+)\}/g, (whole, name: string) => env.get(name) ?? whole);
  for (const [, name, single, double, bare] of text.matchAll(ENV_LINE)) {
    env.set(name!, single ?? expanded(double?.replace(/\\(["\\$])/g, '$1') ?? bare!));
  }
  return env;
}

/** As Bedrock takes them: `DATABASE_URL` wins. */
function settingsOfEnv(env: ReadonlyMap<string, string>): Settings {
  const fromUrl = attempt(() => {
    const url = new URL(env.get('DATABASE_URL')!);
    const parts = {
      DB_NAME: url.pathname.slice(1),
      DB_USER: url.username,
      DB_PASSWORD: url.password,
      DB_HOST: url.host,
    };
    return /^(?:mysql|mariadb)/.test(url.protocol)
      ? Object.entries(parts).map(([name, part]) => [name, decodeURIComponent(part)] as const)
      : [];
  });
  const all = [[PREFIX_SETTING, 'wp_'], ['DB_HOST', 'localhost'], ...env, ...(fromUrl ?? [])] as const;
  return new Map(all.map(([name, value]) => [name, [value]]));
}

function readPhp(text: string, env: ReadonlyMap<string, string>): Settings {
  const settings = new Map<string, (string | undefined)[]>();
  const variables = new Map<string, (string | undefined)[]>();
  const add = (to: typeof settings, name: string, value: string | undefined): void =>
    void to.set(name, [...(to.get(name) ?? []), value]);

  /** Null for a variable of the environment that `.env` does not set. */
  function valueOf(node: Expression | undefined): string | null | undefined {
    switch (node?.kind) {
      case 'string':
        return node.value;
      case 'constant':
        return (
          settingOf(settings, node.name.resolved) ??
          (/^MYSQLI_/.test(node.name.resolved) ? node.name.resolved : undefined)
        );
      case 'variable':
        return typeof node.name === 'string' ? settingOf(variables, node.name) : undefined;
      case 'index':
        return node.base.kind === 'variable' && /^_(?:ENV|SERVER)$/.test(String(node.base.name))
          ? fromEnv(node.index)
          : undefined;
      case 'call':
        if (node.callee.kind !== 'name' || !ENV_FUNCTIONS.test(node.callee.resolved.split('\\').at(-1)!))
          return undefined;
        return node.args[1] ? orElse(fromEnv(node.args[0]?.value), node.args[1].value) : fromEnv(node.args[0]?.value);
      case 'ternary':
        return node.then ? undefined : orElse(valueOf(node.test), node.otherwise);
      case 'binary': {
        if (node.operator === '??') return orElse(valueOf(node.left), node.right);
        const parts = [valueOf(node.left), valueOf(node.right)];
        return node.operator === '.' && parts.every((part) => typeof part === 'string') ? parts.join('') : undefined;
      }
      default:
        return undefined;
    }
  }
  const fromEnv = (name: Expression | undefined): string | null => env.get(valueOf(name) ?? '') ?? null;
  const orElse = (value: string | null | undefined, fallback: Expression): string | null | undefined =>
    value === null ? valueOf(fallback) : value;

  walk(new PhpFile('', text).statements, (node: Node) => {
    if (node.kind === 'call' && node.callee.kind === 'name' && /(?:^|\\)define$/i.test(node.callee.resolved)) {
      add(settings, valueOf(node.args[0]?.value) ?? '', valueOf(node.args[1]?.value) ?? undefined);
    } else if (node.kind === 'const') {
      for (const { name, value } of node.bindings) add(settings, name, valueOf(value) ?? undefined);
    } else if (node.kind === 'assign' && node.target.kind === 'variable' && typeof node.target.name === 'string') {
      const value = node.operator === '=' ? (valueOf(node.value) ?? undefined) : undefined;
      add(variables, node.target.name, value);
      if (node.target.name === 'table_prefix') add(settings, PREFIX_SETTING, value);
    }
    return node.kind !== 'function';
  });
  return settings;
}
