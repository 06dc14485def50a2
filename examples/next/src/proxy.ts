import { type NextRequest, NextResponse } from 'next/server';

/** Puts every page under a Content Security Policy. Only React's development build needs `eval`. */
export function proxy(request: NextRequest): NextResponse {
  const extra = process.env.NODE_ENV === 'development' ? " 'unsafe-eval'" : '';
  const policy = [
    "default-src 'self'",
    `script-src 'self' 'nonce-${btoa(crypto.randomUUID())}'${extra}`,
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data:",
  ].join('; ');
  // Next.js reads the nonce from the request, and puts it on its own scripts.
  const headers = new Headers(request.headers);
  headers.set('content-security-policy', policy);
  return NextResponse.next({
    request: { headers },
    headers: { 'content-security-policy': policy },
  });
}

export const config = { matcher: ['/', '/docs'] };
