// Real Chromium, and the servers that it reads from. CHROMIUM names a browser that isn't on the PATH.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { program } from '../host/built.js';

export function launch() {
  const candidates = process.env.PATH.split(path.delimiter).flatMap((folder) =>
    ['chromium', 'chromium-browser', 'google-chrome'].map((name) => path.join(folder, name)),
  );
  const executablePath = process.env.CHROMIUM ?? candidates.find((file) => fs.existsSync(file));
  if (!executablePath) throw new Error('these tests need Chromium: install it, or set CHROMIUM');
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}

export async function sitarServe(words = [], cwd = undefined) {
  const child = spawn(process.execPath, [program, 'serve', '--port', '0', ...words], {
    cwd,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exit = once(child, 'exit');
  const [line] = await Promise.race([once(child.stdout, 'data'), exit]);
  const close = async () => (child.kill('SIGINT'), (await exit)[0]);
  return { url: /http:\S+/.exec(String(line))[0], close };
}

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

/** Serves a folder below a path of its own, as a course's web space would. */
export async function plainServer(folder, headers = {}) {
  const server = http.createServer(({ url }, response) => {
    const file = path.join(folder, url.replace('/course/', '') || 'index.html');
    if (!url.startsWith('/course/') || !fs.existsSync(file)) return response.writeHead(404).end();
    response
      .writeHead(200, { ...headers, 'Content-Type': TYPES[path.extname(file)] ?? 'text/plain' })
      .end(fs.readFileSync(file));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => (server.close(), server.closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}/course/`, close };
}
