import type { PageReference } from '../../project/pages/references';
import type { Project, SourceFile } from '../../project/project';
import { comparePositions } from '../../text/location';

/** The hooks at which code puts a page of its own in the place of one that WordPress did not find. */
const ANSWERING_HOOKS =
  /^(?:request|parse_request|pre_get_posts|the_posts|posts_\w+|pre_handle_404|wp|template_redirect|template_include|\w+_template)$/;

/** Whether the plugin or theme may itself supply the page that a path names: by creating it, or as a virtual page. */
export function mayBeSupplied(project: Project, file: SourceFile, reference: PageReference): boolean {
  const { code, layout, registry, files } = project;
  const unit = layout.unitOf(file.uri);
  const slug = reference.text.split('/').findLast(Boolean) ?? '';
  const namesSlug = (uri: string): boolean => {
    const other = layout.unitOf(uri) === unit ? files.get(uri) : undefined;
    return other !== undefined && quotesElsewhere(other, slug, uri === file.uri ? reference : undefined);
  };
  const creators = code.filesMentioning('wp_insert_post').filter((uri) => layout.unitOf(uri) === unit);
  // The slug may be given to a helper that creates pages, in another file.
  if (creators.includes(file.uri) || (creators.length > 0 && [file.uri, ...creators].some(namesSlug))) return true;
  const handlers = reference.rule ? registry.hooks.filter(({ hook }) => ANSWERING_HOOKS.test(hook.text)) : [];
  return handlers.some(({ callback }) => {
    const handler = code.functionOf(callback.declaration);
    if (!handler || layout.unitOf(handler.file.uri) !== unit) return false;
    // A handler may compare the var with a constant or a property, and so never spell the slug.
    return /['"]pagename['"]/.test(handler.file.textOf(handler.node)) || namesSlug(handler.file.uri);
  });
}

function quotesElsewhere({ text, lines }: SourceFile, slug: string, except: PageReference | undefined): boolean {
  return ["'", '"'].some((quote) => {
    const quoted = quote + slug + quote;
    for (let at = text.indexOf(quoted); at >= 0; at = text.indexOf(quoted, at + 1)) {
      if (!except || comparePositions(lines.positionAt(at + 1), except.range.start) !== 0) return true;
    }
    return false;
  });
}
