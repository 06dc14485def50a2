// The class-validator whose decorators the classes have, and which judges values. A test may put a
// second copy in its place, while the adapter keeps the installed one.
export * as validator from 'class-validator';
