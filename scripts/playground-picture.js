// Takes the picture of the built playground that the manual shows.
import { pathToFileURL } from 'node:url';
import { launchChromium } from './chromium.js';

const browser = await launchChromium(['--disable-lcd-text']);
try {
  const page = await browser.newPage({ viewport: { width: 1200, height: 748 } });
  await page.goto(pathToFileURL('dist/playground.html').href);
  await page.getByRole('treeitem').first().waitFor();
  await page.locator('#source .capture-1').first().click();
  await page.locator('#query', { hasText: "named('word')" }).waitFor();
  await page.locator('#source .cm-content').blur();
  await page.locator('.source-panel:not(:has(.cm-focused))').waitFor();
  await page.screenshot({ path: 'docs/playground.png' });
} finally {
  await browser.close();
}
