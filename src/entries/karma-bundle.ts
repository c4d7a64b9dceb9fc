import { installForJasmine } from './installForJasmine';

installForJasmine('mox.js');
