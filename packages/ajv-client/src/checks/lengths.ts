/** The length of a text in UTF-8, where half of a surrogate pair takes three bytes. */
export function utf8Length(text: string): number {
  let bytes = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.codePointAt(index) as number;
    if (code < 0x80) bytes += 1;
    else if (code < 0x800) bytes += 2;
    else if (code < 0x10000) bytes += 3;
    else {
      bytes += 4;
      index++;
    }
  }
  return bytes;
}

/** The number of code points, but for a variation selector that follows another character. */
export function selectorFreeLength(text: string): number {
  let length = 0;
  let takesSelector = false;
  for (const character of text) {
    const isSelector = character === '\ufe0e' || character === '\ufe0f';
    if (!isSelector || !takesSelector) length++;
    takesSelector = !isSelector;
  }
  return length;
}

/** The number of graphemes or words in a text. It stops counting at `enough`. */
export function countSegments(text: string, segmenter: Intl.Segmenter, enough: number): number {
  let count = 0;
  // Each segment may hold a copy of the whole text, so none is kept.
  for (const { isWordLike } of segmenter.segment(text)) {
    if (isWordLike !== false && ++count >= enough) break;
  }
  return count;
}
