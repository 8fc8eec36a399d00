import type { Project } from '../../project/project';
import { refusedContent } from '../../project/site/refused-content';
import type { TreeNode, TreeParams } from '../../protocol';
import { hierarchyOf } from '../../site/hierarchy';
import { postById } from '../../site/lookup';
import type { Post } from '../../site/site';
import { displayTitle } from '../../site/titles';
import { neighbourNodes } from './neighbour-nodes';
import { pageNode } from './page-node';

/** More siblings than this are shown in runs of this many, so that opening a node stays quick. */
const RUN_LENGTH = 500;

/** Ids are `post/12` and `type/book`, `post/12@500` for a run of their children, and `under/12/events/` for a group. */
export function pagesTree(project: Project, { parent = 'post/0' }: TreeParams): TreeNode[] {
  const [, page, prefix] = /^under\/(\d+)(\/.*)$/.exec(parent) ?? [];
  if (prefix) return neighbourNodes(project, Number(page), prefix);
  const [, owner = '', kind, key = '', from] = /^((post|type)\/(.+?))(?:@(\d+))?$/.exec(parent) ?? [];
  if (!kind) return [];
  const id = kind === 'post' ? Number(key) : 0;
  const type = kind === 'type' ? key : (postById(project.site, id)?.type ?? 'page');
  const posts = hierarchyOf(project.site, type).childrenOf(id);
  const nodesOf = (run: readonly Post[]): TreeNode[] => run.map((post) => pageNode(project, post));
  if (from !== undefined) return nodesOf(posts.slice(Number(from), Number(from) + RUN_LENGTH));
  return [
    ...(owner === 'post/0' ? notices(project) : []),
    ...(posts.length > RUN_LENGTH ? runNodes(owner, posts) : nodesOf(posts)),
    ...(kind === 'post' ? neighbourNodes(project, id) : []),
  ];
}

function runNodes(owner: string, posts: readonly Post[]): TreeNode[] {
  return Array.from({ length: Math.ceil(posts.length / RUN_LENGTH) }, (_, index) => {
    const from = index * RUN_LENGTH;
    const to = Math.min(from + RUN_LENGTH, posts.length);
    return {
      id: `${owner}@${from}`,
      label: `${from + 1}–${to}`,
      description: `${displayTitle(posts[from]!)} … ${displayTitle(posts[to - 1]!)}`,
      icon: 'ellipsis',
      children: 'collapsed',
    };
  });
}

/** Says where the pages come from, when that is not what the user would assume. */
function notices(project: Project): TreeNode[] {
  const { site, problems } = project;
  const choose = { title: 'Choose Site Content', command: 'signpost.chooseSite' };
  if (site.kind === 'sample') {
    const refused = refusedContent(project);
    const tooltip =
      refused ??
      'These pages are a sample. Put a database dump or an export (Tools > Export in WordPress) in the workspace, or pull from a running site.';
    const description = refused ?? 'not your content';
    return [{ id: 'notice/sample', label: 'Sample site', description, tooltip, icon: 'info', command: choose }];
  }
  if (site.choices.length < 2 || !problems.some(({ code }) => code === 'input/several-sites')) return [];
  const description = 'one of several sites: click to choose';
  return [{ id: 'notice/several', label: site.title || 'Untitled site', description, icon: 'info', command: choose }];
}
