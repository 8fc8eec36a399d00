import { derived } from '../../base/derived';
import { type Layout, pluginFile, type Unit } from '../unit';
import { acf } from './acf';
import type { PluginAdapter, SiteData, StoredType } from './adapter';
import { contactForm7 } from './contact-form-7';
import { cptUi } from './cpt-ui';
import { rankMath } from './rank-math';
import { redirection } from './redirection';
import { safeRedirectManager } from './safe-redirect-manager';

export const PLUGIN_ADAPTERS: readonly PluginAdapter[] = [
  acf,
  contactForm7,
  cptUi,
  redirection,
  rankMath,
  safeRedirectManager,
];

/** Whether the site runs the plugin, with its code here or not. Undefined when the workspace lacks it and no site says. */
export function isRunning(adapter: PluginAdapter, { units, activation }: Layout): boolean | undefined {
  const { plugin } = adapter;
  const installed = units.filter((unit) => isPluginOf(adapter, unit));
  if (installed.some(({ active }) => active) || activation?.plugins.absent.some((file) => plugin.test(file)))
    return true;
  return installed.length > 0 || activation?.plugins.basis === 'site' ? false : undefined;
}

function isPluginOf({ plugin }: PluginAdapter, unit: Unit): boolean {
  return unit.kind === 'plugin' && unit.entries.some((entry) => plugin.test(pluginFile(unit, entry)));
}

export function isDataFile(uri: string): boolean {
  return PLUGIN_ADAPTERS.some(({ files }) => files?.test(uri));
}

/** What one plugin registers from its data. Plain data. */
export interface StoredRegistrations extends Pick<PluginAdapter, 'name' | 'declares'> {
  readonly types: readonly StoredType[];
  readonly yields: boolean;
  readonly isRunning: boolean | undefined;
  /** The root of the plugin, if the workspace has it. */
  readonly root: string | undefined;
}

/** For each plugin whose data the workspace holds. */
export const storedRegistrationsOf = derived((data: SiteData): StoredRegistrations[] =>
  PLUGIN_ADAPTERS.flatMap((adapter) => {
    const { name, declares, types: stored } = adapter;
    const types = stored?.read(data);
    if (!stored || !types) return [];
    const root = data.layout.units.find((unit) => unit.active && isPluginOf(adapter, unit))?.root;
    return { name, declares, types, yields: stored.yields, isRunning: isRunning(adapter, data.layout), root };
  }),
);
