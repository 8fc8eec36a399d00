import { lasting } from '../../base/derived';
import { detached } from '../../base/detached';
import type { ShortcodeRegistration } from '../../registry/registry';
import { type CallbackHtml, htmlOf, UNKNOWN_HTML } from '../../registry/shortcode-callbacks/html';
import type { Project, SourceFile } from '../project';
import { themeFile, themeFor } from '../templates/theme';
import { knownShortcodes } from './known';
import { attributesAt, declaredAt, hasRival, placeOf } from './signature';

const htmlAt = lasting(
  (project: Project, file: SourceFile, line: number, character: number, className: string | undefined, tag: string) => {
    const declared = declaredAt(project, file, line, character);
    const taken = attributesAt(project, file, line, character, className, tag);
    if (!declared || !taken) return UNKNOWN_HTML;
    const attributes = taken.attributes.map(({ name }) => name).filter((name) => name === name.toLowerCase());
    const themeFiles = (path: string) => themeFile(project, themeFor(project, file.uri), path)?.uri;
    return detached(htmlOf(project.code, declared, { tag, className, attributes, themeFiles }));
  },
);

/** Evaluates the callback, again only when code that it ran has changed. */
export function htmlOfCallback(project: Project, { callback, tag }: ShortcodeRegistration): CallbackHtml {
  const declaration = callback?.declaration;
  const file = declaration && project.files.get(declaration.uri);
  return file ? htmlAt(project, file, ...placeOf(declaration), callback.className, tag.text) : UNKNOWN_HTML;
}

export function htmlOfTag(project: Project, tag: string): CallbackHtml {
  const registration = knownShortcodes(project).get(tag)?.registration;
  return registration && !hasRival(project, registration) ? htmlOfCallback(project, registration) : UNKNOWN_HTML;
}
