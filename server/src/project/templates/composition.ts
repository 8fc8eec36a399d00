// What a template is made of.
import { allBlocks, type Block } from '../../blocks/markup';
import type { TemplatePiece } from '../../protocol';
import type { Post } from '../../site/site';
import { displayTitle } from '../../site/titles';
import { type Location, startOfLine } from '../../text/location';
import { viewsUsedBy } from '../blade/views';
import { type Shown, shownBy } from '../navigation/navigations';
import type { Project, SourceFile } from '../project';
import { type Template, templatesOf } from './catalogue';
import { candidatesFor, includedBy, type Inclusion, inclusionsOf } from './inclusions';
import { locationIn, type Markup, markupOf, markupOfPost } from './markup';
import { isSurelyMissing } from './missing';
import { filesLoadedBy, type PartCall, partCallsIn } from './php-parts';
import { activeTheme, pathIn } from './theme';

/** Parts that bring each other in many times over could make a tree of any size. */
const MOST_PIECES = 300;

const NAVIGATION_NOTES: Readonly<Record<Shown['by'], string>> = {
  ref: 'saved in the database',
  inline: 'written in the block',
  fallback: 'WordPress’s fallback',
  'missing-ref': 'the site has no such navigation',
  'unknown-ref': 'not in the site’s content',
};

/** Where a template is kept, in words. */
export function originOf({ origin, unit, kind, certain }: Template): string {
  if (origin === 'database')
    return kind === 'template' || kind === 'part' ? 'saved in the Site Editor' : 'saved in the database';
  if (origin === 'parent') return `from the parent theme ${unit!.name}`;
  return `${certain ? '' : 'probably '}from ${unit?.kind === 'loose' || !unit ? 'the workspace' : unit.name}`;
}

/** `post` is the one whose content the template prints. */
export function piecesOfTemplate(project: Project, template: Template, post?: Post): TemplatePiece {
  return new Composer(project, post).ofTemplate(template, []);
}

export function piecesOfFile(project: Project, file: SourceFile): TemplatePiece {
  return new Composer(project).ofFile(file, []);
}

/** Each walk has the `path` of what is being printed around it, where WordPress stops a loop. */
class Composer {
  private room = MOST_PIECES;

  constructor(
    private readonly project: Project,
    private readonly post?: Post,
  ) {}

  ofTemplate(template: Template, path: readonly object[]): TemplatePiece {
    const { kind, name, title, location, origin } = template;
    const markup = this.mayEnter(template, path) ? markupOf(this.project, template) : undefined;
    const overridden = candidatesFor(this.project, activeTheme(this.project), kind, name).find((each) => each.uri);
    return {
      kind,
      name: kind === 'synced-pattern' ? title! : name,
      note: originOf(template),
      location,
      overrides: origin === 'database' && overridden ? this.linkTo(overridden.location!) : undefined,
      pieces: markup ? this.inMarkup(markup, [...path, template]) : [],
    };
  }

  ofFile(file: SourceFile, path: readonly object[], note?: string): TemplatePiece {
    const { project } = this;
    const unit = project.layout.unitOf(file.uri);
    const pieces = this.mayEnter(file, path) ? this.inFile(file, [...path, file]) : [];
    const isParent = unit !== undefined && unit === activeTheme(project).units[1];
    return {
      kind: 'file',
      name: unit && file.uri.startsWith(`${unit.root}/`) ? pathIn(unit, file.uri) : project.files.displayPath(file.uri),
      note: [note, unit && `from ${isParent ? 'the parent theme ' : ''}${unit.name}`].filter(Boolean).join(', '),
      location: startOfLine(file.uri, 0),
      pieces: [...new Map(pieces.map((piece) => [piece.name, piece])).values()],
    };
  }

  private inFile(file: SourceFile, path: readonly object[]): TemplatePiece[] {
    return [
      ...viewsUsedBy(this.project, file).map((view) =>
        this.ofFile(view.file, path, view.isSure ? undefined : 'perhaps'),
      ),
      ...partCallsIn(this.project, file.uri).flatMap((call) => this.ofCall(call, path)),
    ];
  }

  private ofCall({ function: name, paths, call }: PartCall, path: readonly object[]): TemplatePiece[] {
    const theme = activeTheme(this.project);
    const files = filesLoadedBy(this.project, theme, paths);
    if (files.length > 0) return files.map((file) => this.ofFile(file, path, files.length > 1 ? 'perhaps' : undefined));
    if (name !== 'get_template_part') return [];
    const isMissing = theme.isWhole && !paths.some((each) => each.includes('…'));
    const note = isMissing ? 'the theme has no such file' : 'not worked out';
    return [{ kind: 'file', name: paths.at(-1)!, note, isMissing, location: call, pieces: [] }];
  }

  private inMarkup(markup: Markup, path: readonly object[]): TemplatePiece[] {
    return allBlocks(markup.blocks).flatMap((block) => {
      const included = inclusionsOf(markup, block).filter(({ kind }) => kind !== 'navigation');
      return [
        ...(block.name === 'core/navigation' ? [this.ofNavigation(markup, block)] : []),
        ...(block.name === 'core/post-content' ? this.ofContent(path) : []),
        ...included.map((inclusion) => this.ofInclusion(markup, inclusion, path)),
      ];
    });
  }

  private ofInclusion(markup: Markup, inclusion: Inclusion, path: readonly object[]): TemplatePiece {
    const theme = activeTheme(this.project);
    const found = includedBy(this.project, theme, inclusion);
    if (found) return this.ofTemplate(found, path);
    const { kind, name, span } = inclusion;
    const isMissing = isSurelyMissing(this.project, theme, inclusion);
    const note = isMissing ? 'missing, so nothing is printed' : 'not found in the workspace';
    return { kind, name, note, isMissing, location: locationIn(markup, span), pieces: [] };
  }

  private ofNavigation(markup: Markup, block: Block): TemplatePiece {
    const { navigation, by } = shownBy(this.project, markup, block);
    return {
      kind: 'navigation',
      name: navigation?.name ?? String(block.attributes.ref ?? ''),
      note: NAVIGATION_NOTES[by],
      isMissing: by === 'missing-ref',
      location: navigation?.location ?? locationIn(markup, block.opener),
      pieces: [],
    };
  }

  /** The post's content is a piece when it brings in others. */
  private ofContent(path: readonly object[]): TemplatePiece[] {
    const { post } = this;
    if (!post || !this.mayEnter(post, path)) return [];
    const pieces = this.inMarkup(markupOfPost(this.project, post), [...path, post]);
    return pieces.length > 0 ? [{ kind: 'content', name: displayTitle(post), location: post.location, pieces }] : [];
  }

  private mayEnter(piece: object, path: readonly object[]): boolean {
    return !path.includes(piece) && this.room-- > 0;
  }

  private linkTo(location: Location): TemplatePiece['overrides'] {
    const unit = this.project.layout.unitOf(location.uri)!;
    return { label: `${unit.slug}/${pathIn(unit, location.uri)}`, location };
  }
}

/** By a block template's id, as running gives it. */
export function templateWithId(project: Project, id: string): Template | undefined {
  return templatesOf(project, 'template').get(id.slice(id.lastIndexOf('//') + 2))?.[0];
}
