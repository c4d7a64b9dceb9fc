import { installWhenReady } from './installInPage';

installWhenReady('mox.js');
