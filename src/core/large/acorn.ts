export { parse, parseExpressionAt } from 'acorn';
export { analyze } from 'eslint-scope';
