import { groupBy } from '../../base/collections';
import { derived } from '../../base/derived';
import type { DeclaredFunction } from '../../php';
import type { Project, SourceFile } from '../../project/project';
import type { ShortcodeRegistration } from '../../registry/registry';
import { callbackOf } from '../../registry/shortcode-callbacks/callback';
import { locationKey } from '../../text/location';

const byDeclaringFile = derived((registrations: readonly ShortcodeRegistration[]) => {
  const byCallback = new Map<string, ShortcodeRegistration>();
  for (const registration of registrations.toReversed()) {
    const declaration = registration.callback?.declaration;
    if (declaration) byCallback.set(locationKey(declaration), registration);
  }
  return groupBy(byCallback.values(), ({ callback }) => callback!.declaration!.uri);
});

/** The shortcode callbacks that a file declares, each with its first registration. */
export function* callbacksIn(
  { registry, code }: Project,
  file: SourceFile,
): Iterable<{ registration: ShortcodeRegistration; declared: DeclaredFunction }> {
  for (const registration of byDeclaringFile(registry.shortcodes).get(file.uri) ?? []) {
    const declared = callbackOf(code, registration);
    if (declared) yield { registration, declared };
  }
}
