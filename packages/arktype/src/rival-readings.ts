// The server revives an object's dates and bigints by the one branch that its keys fit best.
import { domainOf, inputsAt, inputsOf, revivalOf } from './branches.js';
import type { Node, Property, Union } from './nodes.js';

/** Whether two objects of a union, with no tag between them, read one key as text and as revived. */
export function hasRivalReadings(union: Union): boolean {
  const objects = inputsOf(union).filter((input) => propertiesOf(input).length > 0);
  return objects
    .filter((object) => propertiesOf(object).some(isRevived))
    .some((one) => objects.some((other) => areRivals(one, other)));
}

function areRivals(one: Node, other: Node): boolean {
  if (one === other || propertiesOf(one).some(({ key }) => isTag(key, one, other))) return false;
  const textKeys = propertiesOf(other)
    .filter(({ value }) => inputsOf(value).some((input) => domainOf(input) === 'string'))
    .map(({ key }) => key);
  return propertiesOf(one).some((each) => isRevived(each) && textKeys.includes(each.key));
}

/** Whether two objects each need a literal at a key, and share none. */
function isTag(key: PropertyKey, one: Node, other: Node): boolean {
  const [own, others] = [inputsAt(one, [key]), inputsAt(other, [key])];
  if (!own || !others) return false;
  return own.every((a) =>
    others.every((b) => a.kind === 'unit' && b.kind === 'unit' && a.unit !== b.unit),
  );
}

function isRevived({ value }: Property): boolean {
  return inputsOf(value).some((input) => revivalOf(input) !== undefined);
}

function propertiesOf(input: Node): Property[] {
  return (input.kind === 'intersection' && input.structure?.inOrder) || [];
}
