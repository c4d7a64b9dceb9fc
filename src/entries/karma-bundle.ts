import { jasmineRunner } from '../runner/jasmineRunner';
import { install } from './install';

install(jasmineRunner);
