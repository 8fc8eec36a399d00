import { UserError } from '../../../base/user-error';
import type { Project } from '../../../project/project';
import { knownShortcodes } from '../../../project/shortcodes/known';
import type { Params, Scaffold } from '../../../protocol';
import { isValidTag, parseAttributes } from '../../../shortcodes';
import { wordsOf } from './names';
import { shortcodeCode } from './shortcode-code';
import { isFunctionTaken, targetFor } from './target';

export function newShortcode(project: Project, params: Params<'signpost/newShortcode'>): Scaffold {
  const { attributes = '', enclosing = false, root } = params;
  const tag = params.tag.trim();
  if (!isValidTag(tag))
    throw new UserError('A tag needs at least one character, and no space or any of & / < > [ ] =.');
  if (knownShortcodes(project).has(tag)) throw new UserError(`[${tag}] is already registered.`);

  const words = wordsOf(tag);
  const target = targetFor(project, root, [...words, 'shortcode'], (name) => isFunctionTaken(project, name));
  const className = words.join('-') || target.slug;
  const code = shortcodeCode({ callback: target.prefix, className, tag, defaults: defaultsOf(attributes), enclosing });
  const message = `Added [${tag}].${target.activation ? ` ${target.activation}` : ''}`;
  return { ...target.write(words.length > 0 ? `The ${className} shortcode.` : 'A shortcode.', code), message };
}

/** A bare name has an empty default. */
function defaultsOf(text: string): [name: string, value: string][] {
  const defaults = new Map<string, string>();
  for (const { name, value, nameSpan } of parseAttributes(text)) {
    const key = nameSpan ? name : value.toLowerCase();
    if (!/^[a-z_][\w-]*$/.test(key)) {
      throw new UserError(
        `“${nameSpan ? name : value}” is not an attribute. Write name or name="default", with letters, digits, _ and - in the name.`,
      );
    }
    if (defaults.has(key)) throw new UserError(`The attribute “${key}” is there twice.`);
    defaults.set(key, nameSpan ? value : '');
  }
  return [...defaults];
}
