import './globals';
import './jasmine';

export * from '../dist/types/entries/api';
