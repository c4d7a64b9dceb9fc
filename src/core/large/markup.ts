export { Lexer, Parser } from 'angular-expressions';
export { htmlElementAttributes } from 'html-element-attributes';
export { htmlTagNames } from 'html-tag-names';
export { parse, parseFragment } from 'parse5';
export { svgTagNames } from 'svg-tag-names';
