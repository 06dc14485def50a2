const PARAMETER = /\{([^}]+)\}/g;

/** The names of the parameters in a path such as `/users/{id}`, in order. */
export function parameterNames(template: string): string[] {
  return Array.from(template.matchAll(PARAMETER), ([, name]) => name as string);
}

/** A path with each `{name}` replaced. `segmentOf` does the escaping. */
export function fillTemplate(template: string, segmentOf: (name: string) => string): string {
  return template.replace(PARAMETER, (_, name: string) => segmentOf(name));
}
