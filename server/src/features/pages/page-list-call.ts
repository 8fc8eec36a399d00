import type { Project } from '../../project/project';
import type { Post } from '../../site/site';
import type { Location } from '../../text/location';

/** With its own PHP tags where the place is in a template's HTML. */
export function pageListCall({ files }: Project, post: Post, place?: Location): string {
  const type = post.type === 'page' ? '' : `, 'post_type' => '${post.type.replace(/[\\']/g, '\\$&')}'`;
  const call = `wp_list_pages( array( 'child_of' => ${post.id}${type}, 'title_li' => '' ) );`;
  const file = place && files.get(place.uri);
  if (!file) return call;
  const before = file.text.slice(0, file.lines.offsetAt(place.range.start));
  return before.lastIndexOf('<?') > before.lastIndexOf('?>') ? call : `<?php ${call} ?>`;
}
