export { parseExpressionAt } from 'acorn';
