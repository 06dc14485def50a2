export interface User {
  id: number;
  name: string;
  email: string;
  age: number;
}

/** Stands in for a database. */
export class UserStore {
  private users: User[] = [];
  private nextId = 1;

  list(): User[] {
    return this.users;
  }

  add(fields: Omit<User, 'id'>): User {
    const user = { id: this.nextId++, ...fields };
    this.users.push(user);
    return user;
  }

  remove(id: number): boolean {
    const { length } = this.users;
    this.users = this.users.filter((user) => user.id !== id);
    return this.users.length < length;
  }
}
