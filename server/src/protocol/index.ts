// The custom requests and notifications, as types alone. The client imports them too.
import type { ChangeRequests } from './changes';
import type { ConversionRequests } from './conversions';
import type { DatabaseRequests } from './database';
import type { EditRequests } from './edits';
import type { HookRequests } from './hooks';
import type { InventoryRequests } from './inventory';
import type { WizardRequests } from './menu-wizard';
import type { MenuRequests } from './menus';
import type { PageRequests } from './pages';
import type { PreviewRequests } from './preview';
import type { RestRequests } from './rest';
import type { RouterRequests } from './routers';
import type { ShortcodeRequests } from './shortcodes';
import type { SiteRequests } from './site';
import type { TemplateRequests } from './templates';
import type { RouteRequests } from './urls';
import type { WorkspaceRequests } from './workspace';

export type * from './changes';
export type * from './conversions';
export type * from './database';
export type * from './edits';
export type * from './hooks';
export type * from './inventory';
export type * from './menu-wizard';
export type * from './menus';
export type * from './pages';
export type * from './preview';
export type * from './rest';
export type * from './routers';
export type * from './urls';
export type * from './shortcodes';
export type * from './site';
export type * from './standing';
export type * from './templates';
export type * from './workspace';

export interface Requests
  extends
    ChangeRequests,
    ConversionRequests,
    DatabaseRequests,
    EditRequests,
    HookRequests,
    InventoryRequests,
    MenuRequests,
    PageRequests,
    PreviewRequests,
    RestRequests,
    RouterRequests,
    RouteRequests,
    ShortcodeRequests,
    SiteRequests,
    TemplateRequests,
    WizardRequests,
    WorkspaceRequests {}

export type Method = keyof Requests;
export type Params<M extends Method> = Requests[M]['params'];
export type Result<M extends Method> = Requests[M]['result'];
