import { decodeDocument, decodeText } from './charset.js';
import { charsetOf, isJSON, isText, parseHeaderValue } from './media-type.js';

/** `Uint8Array<ArrayBuffer>`, in a spelling that TypeScript reads before 5.7 too. */
type Bytes = ReturnType<Uint8Array['slice']>;

const OCTET_STREAM = 'application/octet-stream';

/** A part that has a file name or a type. Only the schema can say whether it is a file. */
export class FormPart {
  /** Whether its type is JSON. */
  readonly isJSON: boolean;
  /** Whether it is a plain field to a reader that has no schema. */
  readonly isText: boolean;
  /** Whether it can stand for text: it names no file, and its type does not rule that out. */
  readonly mayBeText: boolean;
  private readonly charset: string | undefined;
  private bytes: Bytes | undefined;
  private decoded: string | undefined;

  constructor(
    private readonly content: Bytes | File,
    readonly filename: string | undefined,
    private readonly type: string,
    formCharset?: string,
  ) {
    const mediaType = parseHeaderValue(type);
    const hasTextType = isText(mediaType.value);
    this.isJSON = isJSON(mediaType.value);
    this.isText = filename === undefined && hasTextType;
    this.mayBeText = !filename && (hasTextType || mediaType.value === OCTET_STREAM);
    // A form's charset is that of what people typed. A file has its own.
    this.charset = charsetOf(mediaType) ?? (filename ? undefined : formCharset);
    this.bytes = content instanceof Uint8Array ? content : undefined;
  }

  /** The part that `fetch` would send for a `Blob`, which gives every file a name and a type. */
  static of(blob: Blob): FormPart {
    if (blob instanceof File && blob.type) return new FormPart(blob, blob.name, blob.type);
    const name = blob instanceof File ? blob.name : 'blob';
    const type = blob.type || OCTET_STREAM;
    return new FormPart(new File([blob], name, { type }), name, type);
  }

  get size(): number {
    return this.content instanceof Uint8Array ? this.content.length : this.content.size;
  }

  /** Reads a `Blob` that may be wanted as text, since `text` cannot wait. */
  async load(): Promise<void> {
    if (this.content instanceof Uint8Array || !(this.isJSON || this.mayBeText)) return;
    this.bytes = new Uint8Array(await this.content.arrayBuffer());
  }

  text(): string {
    const { bytes, charset } = this;
    if (!bytes) throw new TypeError('A Blob is wanted as text. Await loadBlobs() before decoding.');
    const mayHaveMark = this.isJSON || charset?.startsWith('utf-16');
    this.decoded ??= (mayHaveMark ? decodeDocument : decodeText)(bytes, charset);
    return this.decoded;
  }

  toFile(): File {
    const { content, filename = '', type } = this;
    return content instanceof Uint8Array ? new File([content], filename, { type }) : content;
  }
}
