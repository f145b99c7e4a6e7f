// The one place where bytes become text: sources, standard input, and the files that we write.
import { isUtf8 } from "node:buffer";
import { mkdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import type * as WriteFileAtomic from "write-file-atomic";
import { withoutByteOrderMark } from "../../syntax/source-text.js";
import { FileError, onFile } from "./problem.js";

export interface Decoded {
  /** Without a byte-order mark. With an `error`, only its ASCII can be trusted. */
  text: string;
  error?: FileError;
}

export function decode(bytes: Buffer, file: string): Decoded {
  // Source and JSON begin with ASCII, so without a mark the zero bytes give the encoding away.
  const [first, second, third, fourth] = bytes;
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0)) {
    const error = new FileError(file, "This is UTF-32, or no text at all. Save it as UTF-8.");
    return { text: bytes.toString("latin1").replaceAll("\0", ""), error };
  }
  const encoding = encodingOf(bytes);
  if (encoding !== "utf8") {
    const isBigEndian = encoding === "utf16be";
    const units = Buffer.from(bytes.subarray(0, bytes.length & ~1));
    const text = withoutByteOrderMark((isBigEndian ? units.swap16() : units).toString("utf16le"));
    const broken = units.length < bytes.length ? text.length : text.search(/\p{Surrogate}/u);
    return broken < 0 ? { text } : damaged(file, text, broken, "This is damaged UTF-16.");
  }

  const text = bytes.toString("utf8");
  if (isUtf8(bytes)) return { text: withoutByteOrderMark(text) };
  // Decoding replaced the bad bytes, so the first of them is where encoding again differs.
  const again = Buffer.from(text);
  const offset = bytes.findIndex((byte, index) => byte !== again[index]);
  const before = withoutByteOrderMark(bytes.toString("utf8", 0, offset < 0 ? undefined : offset));
  const cause = "This is not UTF-8; it may be in a legacy code page such as Windows-1252.";
  return damaged(file, withoutByteOrderMark(text), before.length, cause);
}

/** `text` in the encoding of `original`, with a byte-order mark if that has one. */
export function encodeLike(original: Buffer, text: string): Buffer {
  const encoding = encodingOf(original);
  const encode = (part: string): Buffer =>
    encoding === "utf16be" ? Buffer.from(part, "utf16le").swap16() : Buffer.from(part, encoding);
  const mark = encode("\uFEFF");
  return encode(original.subarray(0, mark.length).equals(mark) ? `\uFEFF${text}` : text);
}

export function readBytes(file: string): Buffer {
  return onFile("read", file, () => readFileSync(file));
}

export function readDecoded(file: string): Decoded {
  return decode(readBytes(file), file);
}

export function textOf({ text, error }: Decoded): string {
  if (error) throw error;
  return text;
}

export function readText(file: string): string {
  return textOf(readDecoded(file));
}

/** Whole or not at all. */
export function writeText(file: string, text: string | Buffer): void {
  const { sync } = require("write-file-atomic") as typeof WriteFileAtomic;
  onFile("write", file, () => {
    mkdirSync(dirname(file), { recursive: true });
    sync(file, text);
  });
}

function encodingOf([first, second]: Buffer): "utf8" | "utf16be" | "utf16le" {
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf16be";
  return (first === 0xff && second === 0xfe) || second === 0 ? "utf16le" : "utf8";
}

function damaged(file: string, text: string, index: number, cause: string): Decoded {
  const lines = text.slice(0, index).split(/\r\n?|\n/);
  const place = { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
  return { text, error: new FileError(file, `${cause} Save the file as UTF-8.`, place) };
}
