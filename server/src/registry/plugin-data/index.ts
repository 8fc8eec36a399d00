import type { Layout } from '../unit';
import type { PluginAdapter } from './adapter';

export const PLUGIN_ADAPTERS: readonly PluginAdapter[] = [];

/** Whether the site runs the plugin, with its code here or not. Undefined when the workspace lacks it and no site says. */
export function isRunning({ plugin }: PluginAdapter, { units, activation }: Layout): boolean | undefined {
  const installed = units.filter(
    ({ kind, entries }) => kind === 'plugin' && entries.some((uri) => plugin.test(uri.split('/').slice(-2).join('/'))),
  );
  if (installed.some(({ active }) => active) || activation?.plugins.absent.some((file) => plugin.test(file)))
    return true;
  return installed.length > 0 || activation?.plugins.basis === 'site' ? false : undefined;
}
