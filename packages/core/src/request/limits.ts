/** How much input a handler takes. Each error names its limit. */
export interface Limits {
  /** Bytes of a body, after decompression. Default: 8 MiB; 64 MiB for multipart and binary. */
  bodyBytes?: number;
  /** Levels of nesting, in JSON and in bracket keys. Default: 128. */
  depth?: number;
  /** Fields of a query or a form, and the bound of a list index. Default: 10,000. */
  fields?: number;
  /** Issues reported. About 1,000 more are counted, and then checking stops. Default: 100. */
  issues?: number;
}

export interface ResolvedLimits extends Required<Limits> {
  /** `bodyBytes` for a multipart or binary body. */
  uploadBytes: number;
}

const MIB = 1024 * 1024;

export function resolveLimits(limits: Limits = {}): ResolvedLimits {
  const { bodyBytes, depth = 128, fields = 10_000, issues = 100 } = limits;
  return {
    bodyBytes: bodyBytes ?? 8 * MIB,
    uploadBytes: bodyBytes ?? 64 * MIB,
    depth,
    fields,
    issues,
  };
}
