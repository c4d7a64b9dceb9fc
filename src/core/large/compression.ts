export { gunzipSync, unzlibSync } from 'fflate';
