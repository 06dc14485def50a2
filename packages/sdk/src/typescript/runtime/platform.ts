// The DOM's types have these names, and Node's do not.

export type HeadersInit = NonNullable<RequestInit['headers']>;

export type BodyInit = NonNullable<RequestInit['body']>;

export type BlobPart = string | Blob;
