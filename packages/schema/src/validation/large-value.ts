/** Text may be parsed into members, and `{},` is the shortest. */
const MEMBER_SIZE = 3;
/** Up to this size, finding every issue is cheap. */
const LARGEST = 2000 * MEMBER_SIZE;

/** Whether a value could have too many issues to find them all. It reads a bounded part of it. */
export function isLarge(value: unknown): boolean {
  return roomAfter(value, LARGEST) < 0;
}

function roomAfter(value: unknown, room: number): number {
  if (typeof value === 'string') return room - value.length;
  return typeof value === 'object' && value !== null ? roomAfterMembers(value, room) : room;
}

function roomAfterMembers(value: object, room: number): number {
  let left = room;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length && left >= 0; index++)
      left = roomAfter(value[index], left - MEMBER_SIZE);
  } else if (!(value instanceof Uint8Array)) {
    for (const key in value) {
      left = roomAfter((value as Record<string, unknown>)[key], left - MEMBER_SIZE);
      if (left < 0) break;
    }
  }
  return left;
}
