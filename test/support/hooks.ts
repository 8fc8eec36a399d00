export { mochaHooks } from './project';
