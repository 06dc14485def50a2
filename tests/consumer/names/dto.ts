import * as adapter from 'samewise/dto';

export class User {
  name = '';
  born = new Date();
  friends: User[] = [];
  greet(): void {}
}
export class Picked extends adapter.PickType(User, ['name']) {}
export class Omitted extends adapter.OmitType(User, ['name']) {}
export class Optional extends adapter.PartialType(User) {}
export class Both extends adapter.IntersectionType(Picked, Omitted) {}

export const mapped = adapter.PartialType(adapter.PickType(User, ['name']));
export const handler = adapter.withDto({
  body: User,
  output: [User],
  handle: (req) => [req.valid.body],
});
export const standard = adapter.toStandardSchema(User);
export const validator = adapter.createDtoValidator();
export const decorator = adapter.IsIso();
export const schema = adapter.toJSONSchema(User);
export const explanation = adapter.explainJSONSchema(User);
export const definitions = adapter.toJSONSchemaDefs({ User });
export const globals = adapter.getGlobalDefs();
