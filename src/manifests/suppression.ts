/** An annotation whose key is this prefix and a rule id silences that rule on its object. Its value is the reason. */
export const SUPPRESSION_PREFIX = 'suppress.cdk8s-cartographer/';
