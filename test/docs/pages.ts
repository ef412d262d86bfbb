// Reads the manual's pages into blocks, links and anchors.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import MarkdownIt from 'markdown-it';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const installed = path.resolve(process.env.SITAR_PACKAGE ?? root);

export interface Block {
  /** `page:line`, for messages. */
  place: string;
  language: string;
  marks: Record<string, string>;
  text: string;
}

export interface Page {
  /** From the root. */
  name: string;
  text: string;
  blocks: Block[];
  links: string[];
  anchors: string[];
}

export function parsePage(name: string, text: string): Page {
  const tokens = new MarkdownIt().parse(text, {});
  const blocks = tokens
    .filter(({ type }) => type === 'fence' || type === 'code_block')
    .map(({ info, content, map }) => {
      const [[language] = [''], ...marks] = info.matchAll(/([^\s=]+)(?:="([^"]*)"|=(\S*))?/g);
      const entries = marks.map(([, mark, quoted, plain]) => [mark, quoted ?? plain ?? '']);
      return { place: `${name}:${map[0] + 1}`, language, marks: Object.fromEntries(entries), text: content };
    });
  const links = tokens
    .flatMap(({ children }) => children ?? [])
    .flatMap((token) => token.attrGet('href') ?? token.attrGet('src') ?? []);
  const headings = tokens.filter((_, index) => tokens[index - 1]?.type === 'heading_open');
  return { name, text, blocks, links, anchors: headings.map(({ content }) => anchorOf(content)) };
}

/** As GitHub makes them. */
function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}

export const readPage = (name: string): Page => parsePage(name, fs.readFileSync(path.join(root, name), 'utf8'));

const pagesIn = (folder: string): string[] =>
  fs
    .readdirSync(path.join(root, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `${folder}/${name}`);

export const pages = ['README.md', ...pagesIn('docs'), ...pagesIn('examples')].map(readPage);
