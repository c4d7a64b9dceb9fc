export { AnyMap, decodedMappings, encodedMap } from '@jridgewell/trace-mapping';
