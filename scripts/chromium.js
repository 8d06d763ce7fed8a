import { chromium } from 'playwright-core';

/** Debian's Chromium, or the one that `CHROMIUM` names. Nothing is downloaded. */
export const launchChromium = (args) =>
  chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium', args });
