// Everything that changes a user's file goes through `planChange`. The server writes nothing itself.
export { revised } from './differences';
export { editsOf, type NewFile, planChange, type Replacement } from './plan';
export { readOnlyReason } from './read-only';
export { workspaceEditOf } from './workspace-edit';
