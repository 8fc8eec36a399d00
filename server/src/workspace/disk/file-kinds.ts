import type { FileKind } from '../../project/project';
import { CONTENT_FORMATS } from '../../site/formats';

export const CONFIG_FILE = 'signpost.json';

const BY_NAME: readonly (readonly [RegExp, FileKind])[] = [
  [/\.(php|phtml|inc)$/i, 'php'],
  [/\.(html?|md|markdown|txt|twig)$/i, 'content'],
  [/^(block|theme)\.json$/, 'metadata'],
  ...Object.values(CONTENT_FORMATS).map(({ fileName }) => [fileName, 'site'] as const),
];

const BY_LANGUAGE: Readonly<Record<string, FileKind>> = {
  php: 'php',
  html: 'content',
  markdown: 'content',
  plaintext: 'content',
  twig: 'content',
};

export function kindByName(name: string): FileKind | undefined {
  return BY_NAME.find(([pattern]) => pattern.test(name))?.[1];
}

/** For a document whose name says nothing, such as an untitled one. */
export function kindByLanguage(languageId: string): FileKind | undefined {
  return Object.hasOwn(BY_LANGUAGE, languageId) ? BY_LANGUAGE[languageId] : undefined;
}
