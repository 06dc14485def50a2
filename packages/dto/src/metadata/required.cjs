// What is loaded on a condition, and at once. That takes `require`, and a bundler follows it only in
// a CommonJS file.

exports.loadReflectMetadata = () => {
  if (!Object.isExtensible(Reflect)) return;
  try {
    require('class-validator-jsonschema/build/decorators.js');
  } catch (error) {
    // An ES bundle that leaves the libraries to Node has no `require` of its own.
    const node = Reflect.get(globalThis, 'process');
    if (!node?.getBuiltinModule) throw error;
    const script = node.getBuiltinModule('path').resolve(node.argv[1] ?? 'stdin');
    const load = node.getBuiltinModule('module').createRequire(script);
    load('class-validator-jsonschema/build/decorators.js');
  }
};

exports.bundledStorages = () => {
  try {
    return [
      require('class-transformer/esm5/storage.js').defaultMetadataStorage,
      require('class-transformer/esm2015/storage.js').defaultMetadataStorage,
    ];
  } catch {
    return [];
  }
};
