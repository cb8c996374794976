import { createRequire } from 'node:module';

const js = createRequire(`${process.env.PAGE_TOOLS}/`)('@eslint/js');
const message = "People's text must stay text: build elements with parts/dom.js.";

export default [
  js.configs.recommended,
  {
    rules: {
      // TypeScript knows the browser's names, and finds the undefined ones.
      'no-undef': 'off',
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'no-eval': 'error',
      'no-new-func': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
      'no-restricted-properties': [
        'error',
        ...['innerHTML', 'outerHTML', 'insertAdjacentHTML', 'createContextualFragment'].map((property) => ({ property, message })),
        { object: 'document', property: 'write', message },
      ],
    },
  },
];
