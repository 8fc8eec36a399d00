import type { Project } from './project';
import { isKnown } from '../registry/known-names';

const TEST_FOR_A_NAME = /\b(?:class|function)_exists\s*\(\s*['"]\\*([\w\\]+)/g;
const TEST_FOR_A_PLUGIN = /\bis_plugin_active\b|\bdefined\s*\(\s*['"]\w+_VERSION/;

/** Code that tests for something which is not here is an integration, and what it lacks is likely the other side's. */
export function looksForAnotherPlugin({ code }: Project, source: string): boolean {
  const isAbsent = (name: string) =>
    !isKnown('function', name) && !isKnown('class', name) && !code.findFunction(name) && !code.findClass(name);
  return (
    TEST_FOR_A_PLUGIN.test(source) ||
    [...source.matchAll(TEST_FOR_A_NAME)].some(([, name]) => isAbsent(name!.replaceAll('\\\\', '\\')))
  );
}
