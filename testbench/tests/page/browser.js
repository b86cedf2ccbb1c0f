// Makes pages with the command, and opens them in headless Chromium.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { chromium } from "playwright-core";

const folder = mkdtempSync(join(tmpdir(), "comseg-page-"));
const browser = await chromium.launch({ executablePath: "/usr/bin/chromium", chromiumSandbox: process.getuid() !== 0 });

export async function close() {
  await browser.close();
  rmSync(folder, { recursive: true });
}

export const write = (name, text) => writeFileSync(join(folder, name), text);
export const megabytes = (name = "page.html") => statSync(join(folder, name)).size / 1e6;

export function shell(line, status = 0) {
  const env = { ...process.env, PATH: `${dirname(process.env.COMSEG)}:${process.env.PATH}` };
  const ran = spawnSync("sh", ["-c", line], { cwd: folder, env, encoding: "utf8" });
  assert.equal(ran.status, status, ran.stdout + ran.stderr);
}

/** Notes what the waveforms' canvas has written on it. */
function noteCanvasText() {
  const { fillText, scale } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.scale = function (...given) {
    window.drawn = [];
    scale.apply(this, given);
  };
  CanvasRenderingContext2D.prototype.fillText = function (...given) {
    window.drawn.push(given[0]);
    fillText.apply(this, given);
  };
}

/** The test fails on any console message, error or request. */
export async function open(test, name = "page.html", options = {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 }, offline: true, ...options });
  const complaints = [];
  page.on("console", (message) => complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(error.stack));
  page.on("dialog", (dialog) => complaints.push(dialog.message()));
  page.on("request", (request) => request.url().endsWith(name) || complaints.push(request.url()));
  test.after(async () => {
    await page.close();
    assert.deepEqual(complaints, []);
  });
  await page.addInitScript(noteCanvasText);
  await page.goto(`file://${join(folder, name)}`);
  await page.waitForSelector("h1");
  const painted = () =>
    page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  const later =
    (look) =>
    async (...given) => (await painted(), look(...given));
  await painted();
  return Object.assign(page, {
    text: later((selector) => page.locator(selector).first().innerText()),
    drawn: later(() => page.evaluate(() => window.drawn)),
    /** How many pixels of a canvas, or of one of its rows, have about this colour. */
    count: later((selector, colour, row) =>
      page.$eval(
        selector,
        (canvas, [colour, row]) => {
          // From a copy, since Chromium warns of reading a canvas twice.
          const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
          copy.drawImage(canvas, 0, 0);
          const { data } = copy.getImageData(0, row ?? 0, canvas.width, row ? 1 : canvas.height);
          const isNear = (at) =>
            data[at + 3] > 200 && colour.every((level, part) => Math.abs(data[at + part] - level) < 30);
          return data.reduce((count, _, at) => count + (at % 4 === 0 && isNear(at)), 0);
        },
        [colour, row],
      ),
    ),
    keys: async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    },
  });
}
