import type { Json } from "../../json/types";
import { isLarge } from "../../rounding/warn";
import { Char } from "../chars";
import type { Malformed } from "../malformed";
import type { Anchor } from "./anchors";
import { type Cursor, Unsure } from "./cursor";
import { integerOfAnySize } from "./numbers";
import { detach, type Key, MERGE, plainKey, plainValue, toKey, toValue } from "./scalars";
import { resolveTagged } from "./tags";

const NAME = /[\w-]+(?=[ \t\n?:,\]}%@`])/y;
const SHORT_TAG = /(?:!![\w-]+|![\w-]*)(?=[ \t\n])/y;

interface Properties {
  anchor?: Anchor;
  tag?: string;
}

export function startsProperties(char: number): boolean {
  return char === Char.Ampersand || char === Char.Bang;
}

/** Reads the anchor and the tag that stand before a value on one line. */
export function readProperties(cursor: Cursor): Properties {
  const properties: Properties = {};
  while (startsProperties(cursor.char())) {
    const isAnchor = cursor.char() === Char.Ampersand;
    if (isAnchor ? properties.anchor : properties.tag) throw cursor.failure("a value takes one anchor and one tag.");
    if (isAnchor) properties.anchor = cursor.anchors.define(readName(cursor));
    else properties.tag = readTag(cursor);
    cursor.at = cursor.skipBlanks(cursor.at);
  }
  return properties;
}

export function readAlias(cursor: Cursor): Json {
  return cursor.anchors.resolve(readName(cursor), cursor.depth, cursor.at);
}

export function scalarValue(
  cursor: Cursor,
  text: string,
  isPlain: boolean,
  tag: string | undefined,
  offset: number,
): Json {
  const value = meaningOf(text, isPlain, tag, offset);
  if (typeof value === "number" && isLarge(value) && tag !== "!!float")
    cursor.noteInteger(offset, integerOfAnySize(text));
  return value;
}

function meaningOf(text: string, isPlain: boolean, tag: string | undefined, offset: number): Json {
  if (tag !== undefined) return toValue(resolveTagged(tag, text, offset), offset);
  return isPlain ? plainValue(text, offset) : detach(text);
}

export function scalarKey(text: string, isPlain: boolean, { anchor, tag }: Properties, offset: number): Key {
  if (anchor) anchor.value = meaningOf(text, isPlain, tag, offset);
  if (tag === undefined) return isPlain ? plainKey(text, offset) : text;
  return text === "<<" && (tag === "!" || tag === "!!merge") ? MERGE : toKey(resolveTagged(tag, text, offset), offset);
}

export function cannotStartValue(cursor: Cursor): Malformed {
  if (cursor.char() === Char.Percent && cursor.column === 0) {
    return cursor.failure("Kubernetes reads no directives such as %YAML. Remove the line.");
  }
  return cursor.failure(`a value cannot start with "${cursor.text.charAt(cursor.at)}" here. Put it in quotes.`);
}

function readName(cursor: Cursor): string {
  NAME.lastIndex = cursor.at + 1;
  const name = NAME.exec(cursor.text)?.[0];
  if (name === undefined) {
    const [sign, noun] = cursor.char() === Char.Star ? ["*", "alias"] : ["&", "anchor"];
    throw cursor.failure(
      `"${sign}" starts an ${noun}, whose name takes letters, digits, "-" and "_". If it is text, put it in quotes.`,
    );
  }
  cursor.at = NAME.lastIndex;
  return name;
}

function readTag(cursor: Cursor): string {
  SHORT_TAG.lastIndex = cursor.at;
  const tag = SHORT_TAG.exec(cursor.text)?.[0];
  if (tag === undefined) throw new Unsure();
  cursor.at = SHORT_TAG.lastIndex;
  return tag;
}
