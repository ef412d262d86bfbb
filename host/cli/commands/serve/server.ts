// Serves the playground on the loopback address, from a fixed list of files and never from a folder.
import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { messageOf } from '../../../../common/errors.js';
import { errorCode } from '../../../node/files/descriptors.js';
import { UsageError } from '../../io/report.js';
import { ISOLATION_HEADERS, type Site } from './site.js';

const LOOPBACK = '127.0.0.1';
/** Guards against DNS rebinding: another site could point its own name at this address, and read the user's files. */
const OWN_HOST = /^(localhost|127\.0\.0\.1)(:\d+)?$/i;

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
};

/** Returns the page's address. */
export async function startServer(site: Site, port: number): Promise<string> {
  const server = http.createServer((request, response) => respond(site, request, response));
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const reason = errorCode(error) === 'EADDRINUSE' ? 'it is in use' : messageOf(error);
    throw new UsageError(`can't listen on port ${port}: ${reason}; choose another with --port`);
  }
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
}

function respond(
  site: Site,
  { method, url = '/', headers }: http.IncomingMessage,
  response: http.ServerResponse,
): void {
  function send(status: number, body: Uint8Array | string, type = 'text/plain; charset=utf-8'): void {
    response.writeHead(status, {
      ...ISOLATION_HEADERS,
      'Content-Type': type,
      'Content-Length': Buffer.byteLength(body),
      'Cache-Control': 'no-cache',
      'Cross-Origin-Resource-Policy': 'same-origin',
      'X-Content-Type-Options': 'nosniff',
      Allow: 'GET, HEAD',
    });
    response.end(body);
  }

  if (!OWN_HOST.test(headers.host ?? '')) return send(403, 'The playground answers only to localhost.\n');
  if (method !== 'GET' && method !== 'HEAD') return send(405, 'The playground can only be read.\n');
  const name = url.split('?')[0].slice(1) || 'index.html';
  const read = site.get(name);
  if (!read) return send(404, 'Not found.\n');
  try {
    send(200, read(), MEDIA_TYPES[path.extname(name)]);
  } catch (error) {
    send(500, `${messageOf(error)}\n`);
  }
}
