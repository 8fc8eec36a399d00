import fs from 'node:fs';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { decodeStream } from 'iconv-lite';
import { messageOf, UserError } from '../../base/user-error';
import { UrlList } from '../../site/url-list';
import { wideEncodingOf } from '../../text/decode';

/** The URLs of a list, a sitemap or an access log, which may be gzipped and very large. */
export async function readUrlFile(file: string): Promise<readonly string[]> {
  const list = new UrlList();
  try {
    for await (const text of textOf(file)) list.add(text as string);
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new UserError(`Cannot read ${file}: ${isMissing ? 'there is no such file' : messageOf(error)}.`);
  }
  const urls = list.finish();
  if (list.isSitemapIndex) throw new UserError(`${file} only lists other sitemaps. Save one of those, and give that.`);
  if (urls.length === 0) throw new UserError(`${file} has no URLs. Give a list of them, a sitemap or an access log.`);
  return urls;
}

function textOf(file: string): Readable {
  const descriptor = fs.openSync(file, 'r');
  const head = Buffer.alloc(4);
  fs.readSync(descriptor, head, 0, head.length, 0);
  const bytes = fs.createReadStream('', { fd: descriptor });
  const unpacked = head.readUInt16BE() === 0x1f8b ? pipeline(bytes, createGunzip(), () => undefined) : bytes;
  return pipeline(unpacked, decodeStream(wideEncodingOf(head) ?? 'utf8'), () => undefined) as unknown as Readable;
}
