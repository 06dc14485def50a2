export const info = { title: 'Samewise example', version: '1.0.0' };
