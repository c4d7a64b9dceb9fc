import { installWhenReady } from './installInBrowser';

installWhenReady('mox.js');
