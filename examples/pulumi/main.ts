// The entry for `cdk8s synth`, which writes the same objects with plain values in place of Outputs.
import { platform } from './platform';

platform({ registry: 'registry.example.com/shop', repository: 'https://git.example.com/shop/cart.git' }).synth();
