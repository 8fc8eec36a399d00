import type { Project } from '../../project/project';
import type { Post } from '../../site/site';

const CORE_STATUSES = new Map([
  ['draft', { label: 'draft', icon: 'edit' }],
  ['pending', { label: 'pending review', icon: 'edit' }],
  ['private', { label: 'private', icon: 'lock' }],
  ['future', { label: 'scheduled', icon: 'calendar' }],
  ['trash', { label: 'in the trash', icon: 'trash' }],
]);

/** What sets a post apart from one that is simply published, the most telling first. */
export function statusMarksOf({ registry }: Project, post: Post): { label: string; icon: string }[] {
  const custom = registry.postStatuses.find(({ name }) => name.text === post.status)?.label || post.status;
  return [
    ...(post.status === 'publish' ? [] : [CORE_STATUSES.get(post.status) ?? { label: custom, icon: 'tag' }]),
    ...(post.password ? [{ label: 'password', icon: 'key' }] : []),
  ];
}
