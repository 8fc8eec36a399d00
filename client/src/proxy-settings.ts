import * as vscode from 'vscode';
import type { ProxySettings } from '../../server/src/protocol';

/** The editor applies these to its own process, and not to the server's. */
export function proxySettings(): ProxySettings {
  const http = vscode.workspace.getConfiguration('http');
  if (http.get('proxySupport') === 'off') return {};
  return { proxy: http.get('proxy'), noProxy: http.get('noProxy'), proxyAuthorization: http.get('proxyAuthorization') };
}
