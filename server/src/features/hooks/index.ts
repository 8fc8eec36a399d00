import type { Feature } from '../feature';
import { hookRequests } from './requests';

export const hookFeature: Feature = { requests: hookRequests };
