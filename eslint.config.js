import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** Imports run one way: lib → cli → steps → simulators → src. */
const layer = (files, forbidden) => ({
  files,
  ignores: ['**/*.test.ts'],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [{ regex: `^(\\.\\./)+(${['lib', ...forbidden].join('|')})/`, message: 'See docs/architecture.md.' }],
      },
    ],
  },
});

export default defineConfig(
  { ignores: ['dist', 'reports'] },
  js.configs.recommended,
  { files: ['**/*.js'], languageOptions: { globals: { process: 'readonly', URL: 'readonly', console: 'readonly' } } },
  { files: ['**/*.ts'], extends: [tseslint.configs.strict] },
  {
    files: ['{src,simulators,steps,cli,lib}/**/*.ts'],
    ignores: ['**/*.test.ts'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-unnecessary-condition': ['error', { allowConstantLoopConditions: true }],
    },
  },
  layer(['cli/**'], []),
  layer(['steps/**'], ['cli']),
  layer(['simulators/**'], ['cli', 'steps']),
  layer(['src/**'], ['cli', 'steps', 'simulators']),
  layer(['src/core/**'], ['cli', 'steps', 'simulators', 'suites', 'capture', 'live', 'report']),
);
