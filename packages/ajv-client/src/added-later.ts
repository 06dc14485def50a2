/** Headers that a browser or a proxy may add after this check. */
export const ADDED_LATER =
  /^(?:accept|connection|content-(?:length|type)|cookie|date|dnt|forwarded|host|origin|priority|referer|user-agent|via|x-real-ip)$|^(?:accept|cf|sec|x-forwarded|x-vercel)-/i;
