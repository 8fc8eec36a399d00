import { chromium } from 'playwright-core';
import { installChromium } from './install.mjs';

const OFFLINE_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** A headless page that can reach 127.0.0.1 alone. */
export async function launchBrowser({ width = 1400, height = 900, deviceScaleFactor = 1 } = {}) {
  const browser = await chromium.launch({ executablePath: installChromium(), args: OFFLINE_FLAGS });
  const page = await browser.newPage({ viewport: { width, height }, deviceScaleFactor, locale: 'en-US' });
  return { browser, page };
}
