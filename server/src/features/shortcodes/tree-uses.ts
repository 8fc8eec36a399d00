import { viewUrlOf } from '../../project/pages/links';
import type { Project, SourceFile } from '../../project/project';
import { filesNaming } from '../../project/shortcodes/census';
import { knownTags } from '../../project/shortcodes/known';
import { passagesIn, postPassage } from '../../project/shortcodes/passages';
import { locationIn, writtenText } from '../../project/shortcodes/uses';
import type { TreeNode } from '../../protocol';
import { findShortcodes, type Shortcode } from '../../shortcodes';
import type { Passage } from '../../shortcodes/passage';
import { HOLE } from '../../shortcodes/prose';
import { findUnregistered } from '../../shortcodes/unregistered';
import { widgetUri } from '../../site/dump/documents';
import { postById } from '../../site/lookup';
import { pathOfUrl } from '../../site/permalinks';
import type { Post } from '../../site/site';
import { displayTitle, plainText } from '../../site/titles';
import { plural } from '../../text/plural';

const MOST_NODES = 1000;
const LONGEST_LABEL = 80;

/** The posts and files that use a tag. An id is a post's id or a file's URI. */
export function holderNodes(project: Project, tag: string): TreeNode[] {
  const nodes = new Map<string, TreeNode & { count: number }>();
  for (const file of filesNaming(project, tag)) {
    for (const passage of passagesIn(project, file, (word) => word === tag)) {
      const shortcodes = shortcodesIn(project, passage, tag);
      if (!shortcodes[0]) continue;
      if (nodes.size === MOST_NODES) return [...finished(nodes.values()), MORE];
      const node = passage.post ? postNode(project, passage.post) : fileNode(project, file);
      const entry = nodes.get(node.id) ?? { ...node, location: locationIn(passage, shortcodes[0].nameSpan), count: 0 };
      entry.count += shortcodes.length;
      nodes.set(node.id, entry);
    }
  }
  return finished(nodes.values());
}

const MORE: TreeNode = { id: 'more', label: 'Find All References lists the rest', icon: 'ellipsis', tone: 'muted' };

function finished(entries: Iterable<TreeNode & { count: number }>): TreeNode[] {
  return Array.from(entries, ({ count, description, ...node }) => ({
    ...node,
    description: [description, count > 1 && plural(count, 'use')].filter(Boolean).join(', '),
    children: 'collapsed',
  }));
}

function postNode(project: Project, post: Post): TreeNode {
  const url = viewUrlOf(project, post);
  const node = { id: String(post.id), label: displayTitle(post) };
  if (url === undefined) return { ...node, description: post.type, icon: 'layout' };
  const path = pathOfUrl(url);
  return {
    ...node,
    description: post.status === 'publish' ? path : `${post.status} ${post.type}`,
    icon: 'file',
    kind: 'page',
    data: { id: post.id, url, path },
  };
}

function fileNode(project: Project, { uri }: SourceFile): TreeNode {
  const widget = project.site.widgets.find(({ id }) => widgetUri(id) === uri);
  if (widget) {
    const description = widget.sidebar ? `widget in ${widget.sidebar}` : 'inactive widget';
    return { id: uri, label: plainText(widget.title) || widget.id, description, icon: 'layout-sidebar-right' };
  }
  const path = project.files.displayPath(uri);
  const slash = path.lastIndexOf('/');
  return { id: uri, label: path.slice(slash + 1), description: path.slice(0, Math.max(0, slash)), icon: 'file-code' };
}

export function useNodes(project: Project, tag: string, holder: string): TreeNode[] {
  const post = postById(project.site, Number(holder));
  const file = project.files.get(holder);
  const passages = post
    ? [postPassage(project.site, post)]
    : file
      ? [...passagesIn(project, file, (word) => word === tag)]
      : [];
  const uses = passages.flatMap((passage) =>
    shortcodesIn(project, passage, tag).map((shortcode) => ({ tag, shortcode, passage })),
  );
  return uses.slice(0, MOST_NODES).map((use, index) => {
    const { start, end } = use.shortcode.opener;
    const opener = use.passage.text
      .slice(start, end)
      .replace(new RegExp(`${HOLE}+`, 'g'), '…')
      .replace(/\s+/g, ' ');
    const content = knownTags(project).has(tag) ? writtenText(use) : undefined;
    return {
      id: String(index),
      label: opener.length > LONGEST_LABEL ? `${opener.slice(0, LONGEST_LABEL)}…` : opener,
      location: locationIn(use.passage, use.shortcode.nameSpan),
      kind: content && 'shortcode',
      data: content ? { content, url: post && viewUrlOf(project, post) } : undefined,
    };
  });
}

function shortcodesIn(project: Project, passage: Passage, tag: string): Shortcode[] {
  const tags = knownTags(project);
  const registered = findShortcodes(passage.text, tags);
  const found = tags.has(tag)
    ? registered
    : findUnregistered(passage, tags, registered).map(({ shortcode }) => shortcode);
  return found.filter((shortcode) => shortcode.tag === tag && !shortcode.escaped);
}
