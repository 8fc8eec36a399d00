import { URI } from 'vscode-uri';
import { UserError } from '../../base/user-error';
import type { Fragment } from '../../engine/jobs';
import { blockRenderedBy } from '../../project/blocks/renderers';
import type { Project } from '../../project/project';
import { placesOf } from '../../project/running/paths';
import { needsEngine } from '../../project/running/render';
import type { Preview, PreviewParams, PreviewSubject } from '../../protocol';
import { bracketedNames } from '../../shortcodes';
import { postById } from '../../site/lookup';
import { documentUriOf, postOfDocument } from '../../site/post-uri';
import { displayTitle } from '../../site/titles';
import { attributesOf, withAttributes } from './attributes';
import { blockPlan, fragmentIn, templatePlan } from './blocks/plan';
import { bareBlock, templateHeldBy } from './blocks/target';
import { type CodeSubject, codeSubjectById } from './code';
import { menuChoices, NO_MENU, standInChoices } from './menu-choices';

/** What to hand the engine for a subject, and the controls that go with it. */
export interface Plan extends Pick<Preview, 'title' | 'content' | 'attributes' | 'menus'> {
  readonly fragment: Fragment;
  /** What was assumed so that there is something to see. */
  readonly note?: string;
}

type Choices = Pick<PreviewParams, 'attributes' | 'menu'>;

export function planOf(project: Project, subject: Exclude<PreviewSubject, { kind: 'page' }>, choices: Choices): Plan {
  switch (subject.kind) {
    case 'shortcodes': {
      const content = withAttributes(subject.content, choices.attributes);
      const [tag] = bracketedNames(content);
      const fragment = shortcodeFragment(project, { ...subject, content });
      return { title: tag ? `[${tag}]` : 'Shortcode', fragment, content, attributes: attributesOf(project, content) };
    }
    case 'block':
      return blockPlan(project, subject, choices.attributes);
    case 'blocks':
      return { title: subject.title, fragment: { kind: 'blocks', content: subject.content } };
    case 'post': {
      const post = postById(project.site, subject.id) ?? gone(`Post ${subject.id}`);
      const content = project.site.contentOf(post).text;
      const template = templateHeldBy(project, documentUriOf(post), post);
      return template
        ? templatePlan(project, template, content)
        : { title: displayTitle(post), fragment: { kind: 'post', content } };
    }
    case 'document':
      return documentPlan(project, URI.parse(subject.uri).toString(), choices);
    case 'code':
      return codePlan(project, codeSubjectById(project, subject.uri, subject.id) ?? gone('That code'), choices);
    default:
      throw new UserError('That is not something that can be previewed.');
  }
}

/** What is only simulated is shown bare where WordPress may not run. */
export function shortcodeFragment(
  { engine }: Project,
  { content, setting }: Extract<PreviewSubject, { kind: 'shortcodes' }>,
): Fragment {
  const bare = { kind: 'shortcodes', content } as const;
  return setting && (needsEngine(bare) || engine.status.state !== 'untrusted') ? fragmentIn(setting, content) : bare;
}

export function codePlan(project: Project, subject: CodeSubject, { menu }: Choices = {}): Plan {
  const { title, menuHint, emptyLocation, snippet } = subject;
  const location = emptyLocation?.();
  if (location !== undefined) {
    const menus = standInChoices(project, location, menu);
    const standIn = menus.find(({ chosen, menuId }) => chosen && menuId !== NO_MENU);
    const note = `No menu is assigned to the location “${location}”${standIn ? `, so “${standIn.label}” stands in` : ''}.`;
    return { title, menus, note, fragment: snippet(standIn) };
  }
  const menus = menuHint && menuChoices(project, menuHint(), menu);
  return { title, menus, fragment: snippet(menus?.find(({ chosen }) => chosen)) };
}

function documentPlan(project: Project, uri: string, { menu, attributes }: Choices): Plan {
  const { files, layout, roots, site } = project;
  const post = postOfDocument(site, uri);
  const title = post ? displayTitle(post) : files.displayPath(uri);
  const content = files.get(uri)?.text ?? (post ? site.contentOf(post).text : gone(title));
  const template = templateHeldBy(project, uri, post);
  if (template) return templatePlan(project, template, content);
  if (uri.endsWith('.php')) {
    const rendered = blockRenderedBy(project, uri);
    if (!rendered) throw new UserError(`${title} is neither a theme's pattern nor the file that renders a block.`);
    return blockPlan(project, bareBlock(rendered.name, uri), attributes);
  }
  if (!uri.endsWith('.twig')) return { title, fragment: { kind: 'post', content } };

  const places = placesOf(layout, roots);
  const file = places.pathOf(uri) ?? gone(title);
  const menus = menuChoices(project, content, menu);
  const autoloader = `${places.pathOf(layout.unitOf(uri)?.root ?? uri)}/vendor/autoload.php`;
  const chosen = menus.find((choice) => choice.chosen)?.menuId;
  return { title, menus, fragment: { kind: 'twig', file, autoloader, menu: chosen, overrides: menu !== undefined } };
}

function gone(what: string): never {
  throw new UserError(`${what} is no longer in the workspace.`);
}
