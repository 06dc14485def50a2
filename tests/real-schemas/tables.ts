import * as mysql from 'drizzle-orm/mysql-core';
import * as pg from 'drizzle-orm/pg-core';
import * as sqlite from 'drizzle-orm/sqlite-core';

const role = pg.pgEnum('role', ['admin', 'member']);

/** A table for each dialect, with most types of column. */
export const TABLES = {
  pg: pg.pgTable('users', {
    id: pg.serial().primaryKey(),
    key: pg.uuid().notNull(),
    name: pg.varchar({ length: 40 }).notNull(),
    country: pg.char({ length: 2 }),
    role: role().notNull().default('member'),
    age: pg.smallint(),
    visits: pg.bigint({ mode: 'number' }),
    balance: pg.bigint({ mode: 'bigint' }),
    price: pg.numeric({ precision: 8, scale: 2 }),
    score: pg.real(),
    weight: pg.doublePrecision(),
    isActive: pg.boolean().notNull().default(true),
    createdAt: pg.timestamp().notNull().defaultNow(),
    birthday: pg.date(),
    wakesAt: pg.time(),
    address: pg.inet(),
    tags: pg.text().array(),
    grid: pg.integer().array(2).array(2),
    place: pg.point(),
    spot: pg.point({ mode: 'xy' }),
    embedding: pg.vector({ dimensions: 3 }),
    flags: pg.bit({ dimensions: 4 }),
    settings: pg.jsonb(),
  }),
  mysql: mysql.mysqlTable('orders', {
    id: mysql.int({ unsigned: true }).primaryKey().autoincrement(),
    state: mysql.mysqlEnum(['open', 'paid']).notNull(),
    count: mysql.tinyint(),
    total: mysql.decimal(),
    year: mysql.year(),
    note: mysql.tinytext(),
    placedAt: mysql.datetime().notNull(),
    lines: mysql.json(),
  }),
  sqlite: sqlite.sqliteTable('notes', {
    id: sqlite.integer().primaryKey(),
    title: sqlite.text({ length: 80 }).notNull(),
    kind: sqlite.text({ enum: ['todo', 'idea'] }),
    isDone: sqlite.integer({ mode: 'boolean' }),
    dueAt: sqlite.integer({ mode: 'timestamp' }),
    size: sqlite.blob({ mode: 'bigint' }),
    data: sqlite.blob({ mode: 'buffer' }),
  }),
};
