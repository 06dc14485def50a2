// Runs one suite in this process, so that no other has shaped its optimised code.
const [, , name] = process.argv;
const { run } = await import(new URL(`suites/${name}.js`, import.meta.url).href);
process.send?.(await run(), () => process.exit());

export {};
