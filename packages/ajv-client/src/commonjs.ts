/** Node gives a CommonJS module's exports as the default; some bundlers give its `default`. */
export function defaultOf(imported: object): unknown {
  return 'default' in imported ? imported.default : imported;
}
