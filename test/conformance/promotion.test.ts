import { PlannedCluster } from '../promotion/world/planned-cluster';
import { promotionScenarios } from '../promotion/world/scenarios';

promotionScenarios(async () => new PlannedCluster());
