import { hiderOf, isInNoMenu } from '../../project/pages/marks';
import { neighboursUnder } from '../../project/pages/neighbours';
import type { Project } from '../../project/project';
import type { TreeNode } from '../../protocol';
import { hierarchyOf } from '../../site/hierarchy';
import { frontPageOf, postsPageOf } from '../../site/lookup';
import { describeOrphaning, orphaningOf } from '../../site/orphans';
import type { Post } from '../../site/site';
import { readablePath } from '../../site/slugs';
import { displayTitle } from '../../site/titles';
import { shortLocation } from '../../text/markdown';
import { entryOf } from './entries';
import { statusMarksOf } from './status';

interface Mark {
  readonly label: string;
  readonly icon?: string;
  readonly tone?: TreeNode['tone'];
  /** For the tooltip. */
  readonly detail?: string;
}

export function pageNode(project: Project, post: Post): TreeNode {
  const { id, url, path } = entryOf(project, post);
  const marks = marksOf(project, post);
  const shown = marks.find(({ icon }) => icon);
  const label = displayTitle(post);
  const hasChildren =
    hierarchyOf(project.site, post.type).childrenOf(id).length > 0 || neighboursUnder(project, id).length > 0;
  return {
    id: `post/${id}`,
    label,
    // A narrow sidebar cuts off the end, so the marks that matter come before the path.
    description: [
      ...marks.filter(({ icon }) => icon),
      { label: `${readablePath(path)} #${id}` },
      ...marks.filter(({ icon }) => !icon),
    ]
      .map((part) => part.label)
      .join(' · '),
    tooltip: [label, readablePath(url), `ID ${id}`, ...marks.map((mark) => mark.detail ?? mark.label)].join('\n'),
    icon: shown?.icon ?? 'file',
    tone: shown?.tone,
    children: hasChildren ? 'collapsed' : undefined,
    command: { title: 'Open Page Content', command: 'signpost.openPage', arguments: [{ id }] },
    kind: 'page',
    data: { id, url, path },
  };
}

function marksOf(project: Project, post: Post): Mark[] {
  const statuses = statusMarksOf(project, post).map((mark): Mark => ({ ...mark, tone: 'muted' }));
  if (post.type !== 'page') return statuses;
  const { site } = project;
  const hider = hiderOf(project, post);
  const orphaning = orphaningOf(site, post);
  const marks: (Mark | false | undefined)[] = [
    hider && {
      label: `hidden by a ${hider.kind}`,
      icon: 'eye-closed',
      tone: 'warning',
      detail: `The ${hider.kind} ${hider.pattern} (${hider.location ? shortLocation(hider.location) : 'WordPress'}) takes its URL.`,
    },
    orphaning && {
      label: 'orphan',
      icon: 'debug-disconnect',
      tone: 'warning',
      detail: describeOrphaning(post, orphaning),
    },
    post === frontPageOf(site) && { label: 'front page', icon: 'home' },
    post === postsPageOf(site) && { label: 'posts page', icon: 'rss' },
    ...statuses,
    isInNoMenu(project, post) && { label: 'in no menu' },
  ];
  return marks.filter((mark) => !!mark);
}
